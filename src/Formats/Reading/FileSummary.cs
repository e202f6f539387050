using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>What a file was read as, and what it holds.</summary>
internal abstract record FileSummary(string Format)
{
    public IReadOnlyList<string> Notes { get; init; } = [];
}

internal sealed record MatrixSummary(
    string Format, IReadOnlyList<string> FeatureIds, IReadOnlyList<string> SampleNames, SampleSheet? Annotations, ValueTally Values) : FileSummary(Format);

internal sealed record SheetSummary(string Format, SampleSheet Sheet) : FileSummary(Format);

internal sealed record SetsSummary(string Format, IReadOnlyList<GeneSet> Sets) : FileSummary(Format);

internal sealed record ChipSummary(IReadOnlyDictionary<string, string> Genes) : FileSummary("CHIP");
