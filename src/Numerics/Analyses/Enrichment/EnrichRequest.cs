using System.Text.Json.Serialization;
using Widemean.Numerics.Analyses;
using Widemean.Numerics.Data;
using Widemean.Numerics.Enrichment;

namespace Widemean.Numerics;

/// <summary>Finds the gene sets that changed more than the other genes did.</summary>
public sealed record EnrichRequest : MatrixRequest
{
    /// <summary>Creates a request that normalises read counts unasked.</summary>
    public EnrichRequest() => Transform = Transform.Auto;

    /// <summary>The sets, of one collection or of several.</summary>
    public IReadOnlyList<GeneSet> Sets { get; init; } = [];

    /// <summary>How the rows of the matrix become the genes of the sets.</summary>
    public SetOptions Matching { get; init; } = new();

    /// <summary>Which p-value orders the sets and picks the hits that are grouped.</summary>
    public SetRanking Rank { get; init; }

    /// <summary>How much each gene counts in its sets.</summary>
    public GeneWeights Weights { get; init; }

    /// <summary>How many shuffles of the labels give the p-value over samples, in place of the Gaussian tail; zero for none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Permutations { get; init; }

    /// <summary>
    /// Whether permutation p-values reach down to 1e-10, by multilevel splitting where plain shuffles are too few.
    /// <see cref="Permutations"/> may then stay zero, or raise the number of those shuffles.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool AutoPermutations { get; init; }

    internal override bool NamesCollections => true;

    private protected override IAnalysis Check(MatrixInfo? matrix) =>
        matrix!.IsRankedList ? new RankedListAnalysis(this, matrix) : new EnrichAnalysis(this, matrix);
}

/// <summary>The question by which sets are ranked.</summary>
public enum SetRanking
{
    /// <summary>Did its genes change more than the others, whichever way?</summary>
    Change,

    /// <summary>Did its genes move up, or down, more than the others?</summary>
    Direction,
}

/// <summary>How much a gene counts in a set.</summary>
public enum GeneWeights
{
    /// <summary>All alike.</summary>
    Equal,

    /// <summary>One over the square root of the number of the collection's tested sets that hold it.</summary>
    Specific,
}
