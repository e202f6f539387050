using Widemean.Numerics.Analyses;
using Widemean.Numerics.Data;
using Widemean.Numerics.Simulation;

namespace Widemean.Numerics;

/// <summary>Measures how often methods reject on simulated data.</summary>
public sealed record SimulationRequest : AnalysisRequest
{
    /// <summary>What to call the simulation in its report.</summary>
    public string Title { get; init; } = "";

    /// <summary>The settings to simulate.</summary>
    public IReadOnlyList<SimulationCell> Cells { get; init; } = [];

    /// <summary>Method ids, or <c>all</c> for all that fit a cell. By default, the recommended one.</summary>
    public IReadOnlyList<string> Methods { get; init; } = [];

    /// <summary>The levels.</summary>
    public IReadOnlyList<double> Alpha { get; init; } = [0.05];

    /// <summary>How many data sets are drawn for each cell.</summary>
    public int Replicates { get; init; } = 10_000;

    /// <summary>The methods, or <c>all</c>, that also reject where their statistic is too small, at half the level on each side.</summary>
    public IReadOnlyList<string> TwoSided { get; init; } = [];

    /// <summary>Whether a replicate in which a method gives no p-value is left out of its rate, and not counted as not rejected.</summary>
    public bool OmitFailures { get; init; }

    /// <summary>Whether to summarise the distribution of each statistic that is taken to be standard normal.</summary>
    public bool Statistics { get; init; }

    /// <summary>A numeric setting, such as <c>rho</c>, along which the HTML report draws sizes and powers as one curve.</summary>
    public string? Along { get; init; }

    internal override bool NeedsMatrix => false;

    private protected override IAnalysis Check(MatrixInfo? matrix) => new SimulationRun(this);
}
