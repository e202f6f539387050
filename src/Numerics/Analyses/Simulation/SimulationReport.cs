namespace Widemean.Numerics;

/// <summary>The outcome of a <see cref="SimulationRequest"/>.</summary>
public sealed record SimulationReport : AnalysisReport
{
    /// <summary>What the scenario calls itself; it may be empty.</summary>
    public required string Title { get; init; }

    /// <summary>The names of the settings, such as <c>sizes</c>, <c>features</c> and <c>rho</c>.</summary>
    public required IReadOnlyList<string> SettingNames { get; init; }

    /// <summary>One result for each cell, method and level, nested in that order.</summary>
    public required IReadOnlyList<SimulationResult> Results { get; init; }

    /// <summary>For each method and level, how well it holds the level over the cells where the null hypothesis is true.</summary>
    public required IReadOnlyList<SizeError> SizeErrors { get; init; }

    /// <summary>The setting along which curves are drawn, if the request names one.</summary>
    public string? Along { get; init; }
}

/// <summary>How often one method rejected at one level in one cell.</summary>
public sealed record SimulationResult
{
    /// <summary>The cell's value for each of <see cref="SimulationReport.SettingNames"/>; <c>NA</c> where it has none.</summary>
    public required IReadOnlyList<string> Settings { get; init; }

    /// <summary>Whether the null hypothesis is true, so that the rate is a size and not a power.</summary>
    public required bool IsNull { get; init; }

    /// <summary>The id of the method.</summary>
    public required string Method { get; init; }

    /// <summary>The level.</summary>
    public required double Alpha { get; init; }

    /// <summary>The replicates whose p-value was at most the level.</summary>
    public required int Rejections { get; init; }

    /// <summary>The replicates. One in which the method gave no p-value is warned of, and counts as not rejected unless the request omits it.</summary>
    public required int Replicates { get; init; }

    /// <summary>The share of replicates that were rejected.</summary>
    public double Rate => (double)Rejections / Replicates;

    /// <summary>The binomial standard error of <see cref="Rate"/>.</summary>
    public double StandardError => Math.Sqrt(Rate * (1 - Rate) / Replicates);

    /// <summary>The mean of the estimated degrees of freedom, for a method that has them.</summary>
    public double? MeanDf { get; init; }

    /// <summary>The standard error of <see cref="MeanDf"/>.</summary>
    public double? DfError { get; init; }

    /// <summary>How the statistic was distributed, where the request asks for that and the method takes it to be standard normal.</summary>
    public StatisticSummary? Statistic { get; init; }

    /// <summary>What the paper reports, in a study that has figures.</summary>
    public PublishedFigure? Published { get; init; }

    /// <summary><see cref="Rate"/> less the published rate, in standard errors of that difference, from the pooled rate.</summary>
    public double? Z
    {
        get
        {
            if (Published is not { } paper)
            {
                return null;
            }

            var pooled = (Rejections + (paper.Rate * paper.Replicates)) / ((double)Replicates + paper.Replicates);
            return Rate == paper.Rate ? 0 : (Rate - paper.Rate) / Math.Sqrt(pooled * (1 - pooled) * ((1.0 / Replicates) + (1.0 / paper.Replicates)));
        }
    }
}

/// <summary>The average relative error of Zhang et al. (2019): the mean of |rate - level| / level, in percent.</summary>
public sealed record SizeError
{
    /// <summary>The id of the method.</summary>
    public required string Method { get; init; }

    /// <summary>The level.</summary>
    public required double Alpha { get; init; }

    /// <summary>The error of the simulated rates. Few replicates inflate it.</summary>
    public required double Percent { get; init; }

    /// <summary>The error of the published rates of the same cells.</summary>
    public double? PublishedPercent { get; init; }
}

/// <summary>How a statistic that is taken to be standard normal was distributed in one cell.</summary>
public sealed record StatisticSummary
{
    internal const int Bins = 96;
    internal const double BinWidth = 0.25;

    /// <summary>The statistic's mean over its standard deviation (Feng et al. 2015, Figure 1); it should be 0.</summary>
    public required double Bias { get; init; }

    /// <summary>The mean estimate of its variance over its true variance (their Figure 2); it should be 1.</summary>
    public required double VarianceRatio { get; init; }

    /// <summary>The density of z in equal bins from -12 to 12.</summary>
    public required IReadOnlyList<double> Density { get; init; }
}
