using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Screening;

/// <summary>The genes of a matrix, and which sets have the right number of usable ones.</summary>
internal sealed record SetSelection(GeneIndex Genes, Census Census, List<MatchedSet> Sets, List<SkippedSet> Skipped)
{
    /// <summary>Checks what needs no values.</summary>
    public static void Check(IReadOnlyList<GeneSet> sets, SetOptions options)
    {
        var names = new HashSet<string>(StringComparer.Ordinal);
        var fault = sets.Count == 0 ? "There are no gene sets to test."
            : sets.Any(set => set?.Name is null || set.Members is null) ? "Every gene set needs a name and members."
            : sets.FirstOrDefault(set => !names.Add(set.Name)) is { } repeated ? $"There are two sets called '{repeated.Name}'."
            : options.MinSize < 1 || options.MaxSize < options.MinSize ? $"--min-size must be from 1 to --max-size, but they are {options.MinSize} and {options.MaxSize}."
            : !Enum.IsDefined(options.Collapse) ? "The request names an unknown way to collapse rows."
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    public static async Task<SetSelection> MakeAsync(
        IReadOnlyList<GeneSet> sets, SetOptions options, MatrixInfo matrix, MatrixPreparation preparation, IPartRunner runner, ICollection<string> warnings, CancellationToken cancellation)
    {
        var (census, statuses) = await runner.ReduceAsync("Feature blocks", new StatusPass(preparation), cancellation).ConfigureAwait(false);
        preparation.Check(census, matrix);
        var genes = new GeneIndex(matrix, options, preparation, statuses);
        var matched = genes.Match(sets, runner.OwnThreads);
        var selection = new SetSelection(genes, census, [], []);
        foreach (var set in matched)
        {
            if (WhySkipped(set, options) is { } reason)
            {
                selection.Skipped.Add(new() { Set = set.Set.Name, Reason = reason });
            }
            else
            {
                selection.Sets.Add(set);
            }
        }

        DataWarnings.AboutValues(census, matrix, preparation.Recipe, warnings);
        DataWarnings.AboutDates(matrix.FeatureIds, warnings);
        WarnAboutGenes(genes, options, warnings);
        var overlap = SetOverlap.Complaint(matched, genes, options, matrix);
        if (selection.Sets.Count == 0)
        {
            throw new InputException(overlap ?? (
                $"No set has from {options.MinSize} to {options.MaxSize} usable genes; they have from {matched.Min(set => set.Genes.Length)} to {matched.Max(set => set.Genes.Length)}. " +
                "Change --min-size or --max-size."));
        }

        if (overlap is not null)
        {
            warnings.Add(overlap);
        }

        return selection;
    }

    public static string TooSmall(int size, int least) => $"{Wording.Count(size, "usable gene")}, fewer than {least}";

    private static string? WhySkipped(MatchedSet set, SetOptions options) =>
        set.Found == 0 ? "none of its members is in the matrix"
        : set.Genes.Length < options.MinSize ? TooSmall(set.Genes.Length, options.MinSize)
        : set.Genes.Length > options.MaxSize ? $"{Wording.Count(set.Genes.Length, "usable gene")}, more than {options.MaxSize}"
        : null;

    private static void WarnAboutGenes(GeneIndex genes, SetOptions options, ICollection<string> warnings)
    {
        if (genes.UnmappedRows > 0)
        {
            warnings.Add($"Left out {Wording.Count(genes.UnmappedRows, "row")} for which the chip has no gene.");
        }

        if (genes.Repeated.Count > 0)
        {
            var rule = options.Collapse switch { Collapse.First => "the first", Collapse.Max => "their maximum", Collapse.Median => "their median", _ => "their mean" };
            warnings.Add($"Collapsed the repeated rows of {Wording.Count(genes.Repeated.Count, "gene")} to {rule}: {Wording.List(genes.Repeated, 5)}.");
        }
    }
}
