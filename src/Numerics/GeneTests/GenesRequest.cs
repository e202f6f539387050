using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.GeneTests;

namespace Widemean.Numerics;

/// <summary>Tests each row of a matrix alone, by the moderated statistics of Smyth (2004).</summary>
public sealed record GenesRequest : MatrixRequest
{
    /// <summary>Creates a request that normalises read counts unasked.</summary>
    public GenesRequest() => Transform = Transform.Auto;

    /// <summary>Only its chip is used, and only to give each row its symbol.</summary>
    public SetOptions Matching { get; init; } = new();

    internal override double CheckAndEstimateCost(MatrixInfo? matrix) => new GenesAnalysis(this, matrix!).Cost();

    internal override Task<AnalysisReport> RunAsync(MatrixInfo? matrix, IPartRunner runner, CancellationToken cancellation) =>
        new GenesAnalysis(this, matrix!).RunAsync(runner, cancellation);
}
