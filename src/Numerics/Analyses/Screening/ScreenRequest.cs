using System.Text.Json.Serialization;
using Widemean.Numerics.Analyses;
using Widemean.Numerics.Data;
using Widemean.Numerics.Screening;

namespace Widemean.Numerics;

/// <summary>Tests each of many gene sets.</summary>
public sealed record ScreenRequest : MatrixRequest
{
    /// <summary>The sets.</summary>
    public IReadOnlyList<GeneSet> Sets { get; init; } = [];

    /// <summary>How the rows of the matrix become the genes of the sets.</summary>
    public SetOptions Matching { get; init; } = new();

    /// <summary>The id of the method. By default, the recommended one.</summary>
    public string? Method { get; init; }

    /// <summary>How many shuffles of the labels give permutation and family-wise p-values; zero for none.</summary>
    public int Permutations { get; init; }

    /// <summary>
    /// Whether permutation p-values reach down to 1e-10, by multilevel splitting where plain shuffles are too few.
    /// <see cref="Permutations"/> may then stay zero, or raise the number of those shuffles.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool AutoPermutations { get; init; }

    private protected override IAnalysis Check(MatrixInfo? matrix) => new ScreenAnalysis(this, matrix!);
}
