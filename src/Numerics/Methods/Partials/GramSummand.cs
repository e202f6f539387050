using System.Runtime.CompilerServices;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Partials;

/// <summary>What each feature is divided by.</summary>
internal enum Scaling
{
    None,

    /// <summary>Its length off the nuisance space.</summary>
    Length,

    /// <summary>Its pooled standard deviation.</summary>
    PooledDeviation,

    /// <summary>The standard error of its difference of means, with unequal variances.</summary>
    WelchError,
}

/// <summary>The Gram matrix of the features. The unscaled one has all coordinates; a scaled one leaves out the nuisance.</summary>
internal record GramSummand(Scaling Scaling) : Summand<Gram>
{
    public static GramSummand Plain { get; } = new(Scaling.None);

    public override bool SurvivesShuffles => this == Plain;

    public override Gram Compute(PreparedBlock block, CancellationToken cancellation) => Gram.Of(Rows(block));

    /// <summary>The design whose coordinates the Gram matrix is in.</summary>
    public virtual Design Space(Design design) => design;

    /// <summary>The features that are multiplied. Unless the scaling divides by a within-group variance, there is a row for each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual RowSet Rows(PreparedBlock block)
    {
        if (Scaling == Scaling.None)
        {
            return block.Rows;
        }

        block = Scaling == Scaling.Length ? block : block.WithSpread();
        var scales = MatrixRecycling.Take(block.Count);
        var residualDf = block.Basis.ResidualDf;
        for (var feature = 0; feature < scales.Length; feature++)
        {
            scales[feature] = 1 / Math.Sqrt(Scaling switch
            {
                Scaling.Length => block.EffectSquares(feature) + block.ResidualSquares(feature),
                Scaling.PooledDeviation => block.ResidualSquares(feature) / residualDf,
                _ => block.WelchVariance(feature),
            });
        }

        return block.Rows.Columns(..block.Basis.Tested) with { Scales = scales };
    }
}
