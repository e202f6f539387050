using Widemean.Numerics.Distributions;

namespace Widemean.Numerics;

/// <summary>The outcome of a <see cref="GenesRequest"/>.</summary>
public sealed record GenesReport : AnalysisReport
{
    /// <summary>The comparison in a word or two.</summary>
    public required string Comparison { get; init; }

    /// <summary>What was compared.</summary>
    public required DesignSummary Design { get; init; }

    /// <summary>The rank of the hypothesis. With one effect the statistic is t, else F.</summary>
    public required int Effects { get; init; }

    /// <summary>The transformation that was applied.</summary>
    public required Transform Transform { get; init; }

    /// <summary>For counts, how each sample was normalised.</summary>
    public required IReadOnlyList<SampleLibrary> Libraries { get; init; }

    /// <summary>The rows of the matrix that were left out.</summary>
    public required DroppedFeatures Dropped { get; init; }

    /// <summary>The tested rows, most significant first, ties in the order of the matrix.</summary>
    public required IReadOnlyList<GeneResult> Genes { get; init; }
}

/// <summary>The outcome for one row of the matrix.</summary>
public sealed record GeneResult
{
    /// <summary>Its id in the matrix.</summary>
    public required string Gene { get; init; }

    /// <summary>Its symbol, from the chip or the table of human genes.</summary>
    public string? Symbol { get; init; }

    /// <summary>The estimated effect on the scale after the transformation; for a trait, per unit. Null for several effects.</summary>
    public double? LogFoldChange { get; init; }

    /// <summary>Its mean over the samples in use.</summary>
    public required double Mean { get; init; }

    /// <summary>The moderated t, or for several effects F.</summary>
    public required double Statistic { get; init; }

    /// <summary>The p-value; below the range of a double, the smallest double.</summary>
    public double PValue => LogTails.FromLog10(Log10P);

    /// <summary>The base-10 logarithm of the p-value.</summary>
    public required double Log10P { get; init; }

    /// <summary>The Benjamini-Hochberg adjusted p-value over the tested rows.</summary>
    public double Fdr => LogTails.FromLog10(Log10Fdr);

    /// <summary>The base-10 logarithm of <see cref="Fdr"/>.</summary>
    public required double Log10Fdr { get; init; }
}
