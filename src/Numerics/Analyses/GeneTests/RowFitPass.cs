using System.Runtime.CompilerServices;
using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.GeneTests;

/// <summary>The least-squares fit of one row.</summary>
/// <param name="Row">Its place in the matrix.</param>
/// <param name="Mean">Its mean over the samples in use.</param>
/// <param name="FirstEffect">Its first coordinate.</param>
/// <param name="EffectSquares">The sum of squares of its effects.</param>
/// <param name="ResidualSquares">That of its residuals.</param>
internal readonly record struct RowFit(long Row, double Mean, double FirstEffect, double EffectSquares, double ResidualSquares);

/// <summary>The fits of the usable rows, block by block.</summary>
internal sealed record RowFits(Census Census, RowFit[][] Blocks);

internal sealed record RowFitPass(MatrixPreparation Preparation) : BlockPass<RowFits>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override RowFits Compute(FeatureBlock block, int firstFeature, CancellationToken cancellation)
    {
        using var prepared = Preparation.Prepare(block, firstFeature, out var statuses, out var census);
        var reader = new RowReader(Preparation.Recipe);
        var values = new double[reader.Width];
        var fits = new RowFit[prepared.Count];
        for (int row = 0, place = 0; place < fits.Length; row++)
        {
            if (statuses[row] == RowStatus.Usable)
            {
                reader.Read(block.Row(row).Span, nullMean: 0, values);
                var mean = Vectors.Sum(values) / values.Length;
                fits[place] = new(firstFeature + row, mean, prepared.Rows[place][0], prepared.EffectSquares(place), prepared.ResidualSquares(place));
                place++;
            }
        }

        return new(census, [fits]);
    }

    public override RowFits Merge(RowFits left, RowFits right) => new(left.Census.Merge(right.Census), [.. left.Blocks, .. right.Blocks]);
}
