using System.Text.Json.Serialization;
using Widemean.Numerics.Figures;
using Widemean.Numerics.Screening;

namespace Widemean.Numerics;

/// <summary>The outcome of a <see cref="ScreenRequest"/>.</summary>
public sealed record ScreenReport : AnalysisReport
{
    /// <summary>What was compared.</summary>
    public required DesignSummary Design { get; init; }

    /// <summary>The id of the method.</summary>
    public required string Method { get; init; }

    /// <summary>The usable genes of the matrix.</summary>
    public required int Features { get; init; }

    /// <summary>The rows of the matrix that were left out.</summary>
    public required DroppedFeatures Dropped { get; init; }

    /// <summary>How many arrangements of the labels all sets were tried on; zero without permutations.</summary>
    public int Permutations { get; init; }

    /// <summary>The tested sets, most significant first, ties by name.</summary>
    public required IReadOnlyList<SetResult> Sets { get; init; }

    /// <summary>The sets that were not tested.</summary>
    public required IReadOnlyList<SkippedSet> Skipped { get; init; }

    [JsonInclude]
    internal ScreenFigures? Figures { get; init; }

    [JsonInclude]
    internal SetFigures? SetFigures { get; init; }
}

/// <summary>The outcome for one set.</summary>
public sealed record SetResult
{
    /// <summary>The collection of the set, if it names one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Collection { get; init; }

    /// <summary>The name of the set.</summary>
    public required string Set { get; init; }

    /// <summary>Its description.</summary>
    public required string Description { get; init; }

    /// <summary>Its usable genes.</summary>
    public required int Size { get; init; }

    /// <summary>The distinct members that it lists.</summary>
    public required int Listed { get; init; }

    /// <summary>The test statistic.</summary>
    public required double Statistic { get; init; }

    /// <summary>The p-value; below the range of a double, the smallest double.</summary>
    public double PValue => Math.Max(Math.Pow(10, Log10P), double.Epsilon);

    /// <summary>The base-10 logarithm of the p-value.</summary>
    public required double Log10P { get; init; }

    /// <summary>The Benjamini-Hochberg adjusted p-value over the tested sets of its collection.</summary>
    public double Fdr => Math.Max(Math.Pow(10, Log10Fdr), double.Epsilon);

    /// <summary>The base-10 logarithm of <see cref="Fdr"/>.</summary>
    public required double Log10Fdr { get; init; }

    /// <summary>The mean standardised difference of its genes.</summary>
    public required double Effect { get; init; }

    /// <summary>The share of its genes whose difference is positive; null where the design has no direction.</summary>
    public double? Up { get; init; }

    /// <summary>The genes that changed most, as in <c>IFI27(+)</c>. The list ends at half of its change, or at ten genes, which may carry less.</summary>
    public required IReadOnlyList<string> Drivers { get; init; }

    /// <summary>For <c>adaptive</c>, the part with the smallest p-value: <c>scaled</c>, <c>unscaled</c> or <c>sparse</c>.</summary>
    public string? CarriedBy { get; init; }

    /// <summary>The permutation p-value.</summary>
    public double? PPermutation { get; init; }

    /// <summary>The Monte-Carlo standard error of <see cref="PPermutation"/>; zero where all arrangements were tried.</summary>
    public double? PermutationError { get; init; }

    /// <summary>The Westfall-Young step-down family-wise p-value.</summary>
    public double? PFwer { get; init; }

    /// <summary>With automatic permutations, <see cref="PPermutation"/> adjusted as <see cref="Fdr"/> is.</summary>
    public double? FdrPermutation { get; init; }
}
