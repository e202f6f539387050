using System.Text.Json.Serialization;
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

    /// <summary>
    /// Whether permutation p-values reach down to 1e-10, by multilevel splitting where plain shuffles are too few.
    /// <see cref="Permutations"/> may then stay zero, or raise the number of those shuffles.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool AutoPermutations { get; init; }

    /// <summary>How many draws give the Monte-Carlo p-value and critical value of <c>fa</c>; zero for none.</summary>
    public int Draws { get; init; }

    private protected override IAnalysis Check(MatrixInfo? matrix) => new TestAnalysis(this, matrix!);
}
