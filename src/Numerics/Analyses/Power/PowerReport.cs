namespace Widemean.Numerics;

/// <summary>The outcome of a <see cref="PowerRequest"/>.</summary>
public sealed record PowerReport : AnalysisReport
{
    /// <summary>Where the means and covariances come from, in words.</summary>
    public required string Title { get; init; }

    /// <summary>The power for which sample sizes were sought.</summary>
    public required double WantedPower { get; init; }

    /// <summary>The names of the settings, <c>sizes</c> first.</summary>
    public required IReadOnlyList<string> SettingNames { get; init; }

    /// <summary>One result for each cell, method and level, nested in that order.</summary>
    public required IReadOnlyList<PowerResult> Results { get; init; }
}

/// <summary>The power of one method at one level in one cell.</summary>
public sealed record PowerResult
{
    /// <summary>The cell's value for each of <see cref="PowerReport.SettingNames"/>.</summary>
    public required IReadOnlyList<string> Settings { get; init; }

    /// <summary>The id of the method.</summary>
    public required string Method { get; init; }

    /// <summary>The level.</summary>
    public required double Alpha { get; init; }

    /// <summary>The power by the papers' asymptotic formula.</summary>
    public required double Power { get; init; }

    /// <summary>The smallest group sizes, in the cell's proportions, that reach the wanted power; empty where none do.</summary>
    public required IReadOnlyList<int> NeededSizes { get; init; }

    /// <summary>The power allowing for a skewed null distribution, and for the variance that the shift adds.</summary>
    public required double CorrectedPower { get; init; }

    /// <summary>As <see cref="NeededSizes"/>, by <see cref="CorrectedPower"/>.</summary>
    public required IReadOnlyList<int> CorrectedSizes { get; init; }

    /// <summary>The effective degrees of freedom. The fewer they are, the further off is the asymptotic formula.</summary>
    public required double Df { get; init; }

    /// <summary>Efficiency, skewness and error bounds, where the request asks for them.</summary>
    public PowerTheory? Theory { get; init; }
}
