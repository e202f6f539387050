using Widemean.Numerics.Analyses;
using Widemean.Numerics.Data;
using Widemean.Numerics.Power;

namespace Widemean.Numerics;

/// <summary>Computes power, and the sample size for a wanted power, for a scenario's cells or else from a matrix of pilot data.</summary>
public sealed record PowerRequest : MatrixRequest
{
    /// <summary>What to call the scenario in the report.</summary>
    public string Title { get; init; } = "";

    /// <summary>The cells of a scenario. With any, no matrix is needed.</summary>
    public IReadOnlyList<SimulationCell> Cells { get; init; } = [];

    /// <summary>Method ids, or <c>all</c> for all that have a formula. By default, the recommended one and the papers'.</summary>
    public IReadOnlyList<string> Methods { get; init; } = [];

    /// <summary>The levels.</summary>
    public IReadOnlyList<double> Alpha { get; init; } = [0.05];

    /// <summary>The power for which sample sizes are sought.</summary>
    public double WantedPower { get; init; } = 0.8;

    /// <summary>Choices of group sizes, in place of the pilot's or the cells' own.</summary>
    public IReadOnlyList<IReadOnlyList<int>> Sizes { get; init; } = [];

    /// <summary>For pilot data, the root mean square standardised difference to plan for; by default the pilot's own.</summary>
    public double? Effect { get; init; }

    /// <summary>Whether to add, for a scenario, each method's <see cref="PowerTheory"/>.</summary>
    public bool Theory { get; init; }

    internal override bool NeedsMatrix => Cells.Count == 0;

    private protected override IAnalysis Check(MatrixInfo? matrix) => NeedsMatrix ? new PilotPower(this, matrix!) : new ScenarioPower(this);
}
