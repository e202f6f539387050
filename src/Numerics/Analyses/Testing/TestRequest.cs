using Widemean.Numerics.Analyses;
using Widemean.Numerics.Data;
using Widemean.Numerics.Testing;

namespace Widemean.Numerics;

/// <summary>Tests all features of a matrix at once.</summary>
public sealed record TestRequest : MatrixRequest
{
    /// <summary>Method ids, or <c>all</c> for all that fit the design. By default, the recommended one.</summary>
    public IReadOnlyList<string> Methods { get; init; } = [];

    /// <summary>How many shuffles of the labels give a permutation p-value; zero for none.</summary>
    public int Permutations { get; init; }

    /// <summary>How many draws give the Monte-Carlo p-value and critical value of <c>fa</c>; zero for none.</summary>
    public int Draws { get; init; }

    private protected override IAnalysis Check(MatrixInfo? matrix) => new TestAnalysis(this, matrix!);
}
