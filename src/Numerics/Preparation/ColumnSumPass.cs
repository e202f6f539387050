using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Preparation;

/// <summary>The sum of each column over the values that are there: the library sizes.</summary>
internal sealed record ColumnSumPass : BlockPass<double[]>
{
    public override double[] Compute(FeatureBlock block, int firstFeature, CancellationToken cancellation)
    {
        var sums = new double[block.Samples];
        for (var feature = 0; feature < block.Features; feature++)
        {
            var row = block.Row(feature).Span;
            for (var column = 0; column < sums.Length; column++)
            {
                sums[column] += double.IsNaN(row[column]) ? 0 : row[column];
            }
        }

        return sums;
    }

    public override double[] Merge(double[] left, double[] right)
    {
        Vectors.AddScaled(right, 1, left);
        return left;
    }
}
