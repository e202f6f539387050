using Widemean.Numerics.Analyses;
using Widemean.Numerics.Data;
using Widemean.Numerics.GeneTests;

namespace Widemean.Numerics;

/// <summary>Tests each row of a matrix alone, by the moderated statistics of Smyth (2004).</summary>
public sealed record GenesRequest : MatrixRequest
{
    /// <summary>Creates a request that normalises read counts unasked.</summary>
    public GenesRequest() => Transform = Transform.Auto;

    /// <summary>Only its chip is used, and only to give each row its symbol.</summary>
    public SetOptions Matching { get; init; } = new();

    private protected override IAnalysis Check(MatrixInfo? matrix) => new GenesAnalysis(this, matrix!);
}
