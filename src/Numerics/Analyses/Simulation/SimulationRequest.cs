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

    internal override bool NeedsMatrix => false;

    private protected override IAnalysis Check(MatrixInfo? matrix) => new SimulationRun(this);
}
