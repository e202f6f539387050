using System.Runtime.CompilerServices;
using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Passes;

/// <summary>The rows of a matrix that count as genes, in the samples in use.</summary>
/// <param name="Columns">The samples in use.</param>
/// <param name="SummaryRows">The rows that are no genes, ascending.</param>
/// <param name="DropsGaps">Whether a row with a missing value is left out.</param>
/// <param name="Filter">Which rows have enough reads; by default all.</param>
internal sealed record CountedRows(int[] Columns, int[] SummaryRows, bool DropsGaps, CountFilter? Filter = null)
{
    /// <summary>Writes a row's values in the samples in use, and says whether it counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRead(FeatureBlock block, int firstFeature, int row, Span<double> values)
    {
        Vectors.Gather(block.Row(row).Span, Columns, values);
        return !(SummaryRows.Length > 0 && Array.BinarySearch(SummaryRows, firstFeature + row) >= 0)
            && !(DropsGaps && double.IsNaN(Vectors.Sum(values)))
            && (Filter is null || Filter.Keeps(values));
    }
}

/// <summary>Library sizes.</summary>
/// <param name="Sums">For each sample in use, the sum of its positive values.</param>
/// <param name="Rows">The rows that were counted.</param>
/// <param name="FirstNegativeRow">The first of them that has a negative value, or <see cref="int.MaxValue"/>.</param>
internal sealed record ColumnSums(double[] Sums, int Rows, int FirstNegativeRow);

internal sealed record ColumnSumPass(CountedRows Rows) : BlockPass<ColumnSums>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ColumnSums Compute(FeatureBlock block, int firstFeature, CancellationToken cancellation)
    {
        var sums = new double[Rows.Columns.Length];
        var values = new double[sums.Length];
        var counted = 0;
        var firstNegative = int.MaxValue;
        for (var row = 0; row < block.Features; row++)
        {
            if (!Rows.TryRead(block, firstFeature, row, values))
            {
                continue;
            }

            counted++;
            for (var sample = 0; sample < sums.Length; sample++)
            {
                if (values[sample] >= 0)
                {
                    sums[sample] += values[sample];
                }
                else if (values[sample] < 0)
                {
                    firstNegative = Math.Min(firstNegative, firstFeature + row);
                }
            }
        }

        return new(sums, counted, firstNegative);
    }

    public override ColumnSums Merge(ColumnSums left, ColumnSums right)
    {
        Vectors.AddScaled(right.Sums, 1, left.Sums);
        return new(left.Sums, left.Rows + right.Rows, Math.Min(left.FirstNegativeRow, right.FirstNegativeRow));
    }
}
