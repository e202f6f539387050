using System.Text.Json.Serialization;

namespace Widemean.Numerics.Data;

/// <summary>All that is known of a matrix without its values.</summary>
/// <param name="FeatureIds">One id a row, in order; ids may repeat.</param>
/// <param name="SampleNames">One distinct name a column.</param>
/// <param name="FeaturesPerBlock">The rows in every block but the last.</param>
/// <param name="Annotations">The sample sheet that the matrix file carried, if any.</param>
/// <param name="Notes">What the reader inferred or suspects; an analysis reports these as warnings.</param>
internal sealed record MatrixInfo(
    IReadOnlyList<string> FeatureIds,
    IReadOnlyList<string> SampleNames,
    int FeaturesPerBlock,
    SampleSheet? Annotations,
    IReadOnlyList<string> Notes)
{
    /// <summary>Whether its one column holds a score for each gene, and is no sample.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsRankedList { get; init; }

    public int BlockCount() => (FeatureIds.Count + FeaturesPerBlock - 1) / FeaturesPerBlock;
}
