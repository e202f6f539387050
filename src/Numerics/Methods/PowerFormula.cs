namespace Widemean.Numerics.Methods;

/// <summary>What a method's power formula divides each feature's squared difference by.</summary>
internal enum Weighting
{
    None,
    PooledVariance,

    /// <summary>The variance of the difference of the means.</summary>
    WelchVariance,

    /// <summary>Not a variance, but the sample covariance matrix plus a ridge.</summary>
    Ridge,
}

/// <summary>Which asymptotic power a method has.</summary>
/// <param name="Weighting">How it weighs the features.</param>
/// <param name="LeavesOneOut">Whether a group's own term of the null variance is divided by n (n - 1), as by Feng et al. (2015).</param>
/// <param name="NeedsFactors">Whether it is Theorem 5 of Hyodo et al. (2022), which needs the loadings of a factor model.</param>
internal sealed record PowerFormula(Weighting Weighting, bool LeavesOneOut = false, bool NeedsFactors = false)
{
    /// <summary>Whether the test spends half its level on statistics that are too small.</summary>
    public bool IsTwoSided { get; init; }

    /// <summary>Whether it takes its variance from the spread of its own terms, which a shift widens.</summary>
    public bool IsSelfScaled { get; init; }

    public static PowerFormula Unscaled { get; } = new(Weighting.None);

    public static PowerFormula Scaled { get; } = new(Weighting.PooledVariance);
}
