using System.Text.Json.Serialization;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Figures;

namespace Widemean.Numerics;

/// <summary>The outcome of an <see cref="EnrichRequest"/>.</summary>
public sealed record EnrichReport : AnalysisReport
{
    /// <summary>The comparison in a word or two.</summary>
    public required string Comparison { get; init; }

    /// <summary>What was compared.</summary>
    public required DesignSummary Design { get; init; }

    /// <summary>The transformation that was applied.</summary>
    public required Transform Transform { get; init; }

    /// <summary>For counts, how each sample was normalised.</summary>
    public required IReadOnlyList<SampleLibrary> Libraries { get; init; }

    /// <summary>The genes of the background: all usable ones.</summary>
    public required int Features { get; init; }

    /// <summary>The rows of the matrix that were left out.</summary>
    public required DroppedFeatures Dropped { get; init; }

    /// <summary>Which p-value orders the sets.</summary>
    public required SetRanking Rank { get; init; }

    /// <summary>How many arrangements of the labels all sets were tried on; zero without permutations.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Permutations { get; init; }

    /// <summary>The tested sets, most significant first, ties by name.</summary>
    public required IReadOnlyList<EnrichedSet> Sets { get; init; }

    /// <summary>The sets that were not tested.</summary>
    public required IReadOnlyList<SkippedSet> Skipped { get; init; }

    [JsonInclude]
    internal HeatMaps? Figures { get; init; }

    [JsonInclude]
    internal SetFigures? SetFigures { get; init; }
}

/// <summary>Which way a set moved against the other genes.</summary>
public enum SetDirection
{
    /// <summary>Neither way at level 0.05, or the design has no direction.</summary>
    Mixed,

    /// <summary>Up.</summary>
    Up,

    /// <summary>Down.</summary>
    Down,
}

/// <summary>The outcome for one set. Below the range of a double, a p-value is the smallest double; its logarithm has no such limit.</summary>
public sealed record EnrichedSet
{
    /// <summary>The collection of the set, if it names one.</summary>
    public string? Collection { get; init; }

    /// <summary>The name of the set.</summary>
    public required string Set { get; init; }

    /// <summary>Its description.</summary>
    public required string Description { get; init; }

    /// <summary>Its usable genes.</summary>
    public required int Size { get; init; }

    /// <summary>The distinct members that it lists.</summary>
    public required int Listed { get; init; }

    /// <summary>The mean squared moderated correlation of its genes with the effect, over that of all genes.</summary>
    public required double Enrichment { get; init; }

    /// <summary>The base-10 logarithm of the p-value over samples, which holds whatever the genes' correlations; null for a ranked list.</summary>
    public required double? Log10PSamples { get; init; }

    /// <summary>With permutations, which then give the p-value over samples: its standard error; zero where all arrangements were tried.</summary>
    public double? PermutationError { get; init; }

    /// <summary>With permutations, the base-10 logarithm of the Gaussian p-value over samples that they replace.</summary>
    public double? Log10PGaussian { get; init; }

    /// <summary>The base-10 logarithm of the p-value over genes, which holds for a random set whatever changed.</summary>
    public required double Log10PGenes { get; init; }

    /// <summary>The larger of <see cref="Log10PSamples"/> and <see cref="Log10PGenes"/>.</summary>
    public double Log10P => Math.Max(Log10PSamples ?? double.NegativeInfinity, Log10PGenes);

    /// <summary>The p-value.</summary>
    public double PValue => LogTails.FromLog10(Log10P);

    /// <summary>The base-10 logarithm of <see cref="Fdr"/>.</summary>
    public double Log10Fdr { get; init; }

    /// <summary>The Benjamini-Hochberg adjusted p-value over the tested sets of its collection.</summary>
    public double Fdr => LogTails.FromLog10(Log10Fdr);

    /// <summary>How far its genes' mean effect lies from that of all genes, in their standard deviations; null for several effects.</summary>
    public double? Shift { get; init; }

    /// <summary>The base-10 logarithm of the two-sided p-value of the shift.</summary>
    public double? Log10PDirection { get; init; }

    /// <summary>The base-10 logarithm of that p-value, adjusted.</summary>
    public double? Log10FdrDirection { get; init; }

    /// <summary>Which way it moved.</summary>
    public SetDirection Direction => !(Log10PDirection < Math.Log10(0.05)) ? SetDirection.Mixed : Shift > 0 ? SetDirection.Up : SetDirection.Down;

    /// <summary>The genes that changed most, as in <c>IFI27(+)</c>. The list ends at half of its change, or at ten genes, which may carry less.</summary>
    public required IReadOnlyList<string> Drivers { get; init; }

    /// <summary>For a hit at FDR 0.05, the set that stands for its group of overlapping hits, which may be itself; else null.</summary>
    public string? Lead { get; init; }
}
