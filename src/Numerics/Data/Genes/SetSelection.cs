using Widemean.Numerics.Data;
using Widemean.Numerics.Identifiers;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Genes;

/// <summary>The genes of a matrix, and which sets have the right number of usable ones.</summary>
internal sealed record SetSelection(GeneIndex Genes, List<MatchedSet> Sets, List<SkippedSet> Skipped)
{
    /// <summary>Checks what needs no values.</summary>
    public static void Check(IReadOnlyList<GeneSet> sets, SetOptions options)
    {
        var names = new HashSet<string>(StringComparer.Ordinal);
        var fault = sets.Count == 0 ? "There are no gene sets to test."
            : sets.Any(set => set?.Name is null || set.Members is null) ? "Every gene set needs a name and members."
            : sets.FirstOrDefault(set => !names.Add($"{set.Collection}\n{set.Name}")) is { } repeated ? $"There are two sets called '{repeated.Name}'."
            : options.MinSize < 1 || options.MaxSize < options.MinSize
                ? $"{Setting.MinSize} must be from 1 to {Setting.MaxSize}, but they are {options.MinSize} and {options.MaxSize}."
            : !Enum.IsDefined(options.Collapse) ? "The request names an unknown way to collapse rows."
            : null;
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }

    public static SetSelection Of(
        IReadOnlyList<GeneSet> sets,
        SetOptions options,
        MatrixInfo matrix,
        MatrixPreparation preparation,
        NamedRows rows,
        int threads,
        ICollection<string> warnings)
    {
        DataWarnings.AboutDates(matrix.FeatureIds, warnings);
        options = SetRepairs.WithOneGeneEach(options, sets, rows.Ids, warnings);
        var genes = new AllGenes(matrix, options, preparation, rows);
        DataWarnings.AboutDates(options.Chip is null ? [] : genes.Names, warnings, "symbol");
        var matched = genes.Match(sets, threads);
        var unmet = SetOverlap.Unmet(matched);
        if ((unmet.Count > 0 || options.Aliases) && genes.Names.Count > 0)
        {
            var members = (options.Aliases ? [matched] : unmet).ConvertAll(SetOverlap.Members);
            if (IdBridge.Find(genes.Names, members, members.Sum(ids => ids.Count(genes.Has)), options) is { } bridge)
            {
                warnings.Add(bridge.Describe(members));
                genes = new(matrix, options, preparation, rows, bridge);
                matched = genes.Match(sets, threads);
                unmet = SetOverlap.Unmet(matched);
            }
        }

        return OfMatched(genes, sets, matched, unmet, options, matrix, threads, warnings);
    }

    /// <summary>The same from the members' ids alone; null where few were found, so that other spellings must be tried on all ids.</summary>
    public static SetSelection? OfMembers(
        MemberGenes genes, IReadOnlyList<GeneSet> sets, SetOptions options, MatrixInfo matrix, int threads, ICollection<string> warnings)
    {
        var matched = genes.Match(sets, threads);
        if (SetOverlap.Unmet(matched).Count > 0)
        {
            return null;
        }

        DataWarnings.AboutDates(matrix.FeatureIds, warnings);
        return OfMatched(genes, sets, matched, [], options, matrix, threads, warnings);
    }

    public static string TooSmall(int size, int least) => $"{Wording.Count(size, "usable gene")}, fewer than {least}";

    public void Skip(MatchedSet set, string reason) => Skipped.Add(new() { Set = set.Set.Name, Collection = set.Set.Collection, Reason = reason });

    public void WarnOfSkipped(ICollection<string> warnings)
    {
        if (Skipped.Count > 0)
        {
            var examples = Wording.List(Skipped.Select(set => $"{set.Set} ({set.Reason})"), 2);
            warnings.Add($"Skipped {Wording.Count(Skipped.Count, "set")}: {examples}. {Setting.Skipped} lists them all.");
        }
    }

    private static SetSelection OfMatched(
        GeneIndex genes,
        IReadOnlyList<GeneSet> sets,
        MatchedSet[] matched,
        List<MatchedSet[]> unmet,
        SetOptions options,
        MatrixInfo matrix,
        int threads,
        ICollection<string> warnings)
    {
        if (SetRepairs.WithFirstGenes(matched, genes, warnings) is { } repaired)
        {
            matched = genes.Match(repaired, threads);
        }

        var selection = new SetSelection(genes, [], []);
        foreach (var set in matched)
        {
            if (WhySkipped(set, options) is { } reason)
            {
                selection.Skip(set, reason);
            }
            else
            {
                selection.Sets.Add(set);
            }
        }

        WarnAboutGenes(genes, options, warnings);
        SetRepairs.WarnOfSharedRows(genes, sets, options, warnings);
        var areSeveral = sets.Any(set => set.Collection != sets[0].Collection);
        var complaints = unmet.ConvertAll(collection =>
            (areSeveral ? $"{collection[0].Set.Collection}: " : "") + SetOverlap.Complaint(collection, genes, options, matrix));
        if (selection.Sets.Count == 0)
        {
            throw new InputException(complaints.Count > 0 ? complaints[0] : NoneOfSize(matched, options));
        }

        complaints.ForEach(warnings.Add);
        return selection;
    }

    private static string NoneOfSize(MatchedSet[] sets, SetOptions options) =>
        $"No set has from {options.MinSize} to {options.MaxSize} usable genes; " +
        $"they have from {sets.Min(set => set.Genes.Length)} to {sets.Max(set => set.Genes.Length)}. Change {Setting.MinSize} or {Setting.MaxSize}.";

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
            var rule = options.Collapse switch
            {
                Collapse.First => "the first",
                Collapse.Max => "their maximum",
                Collapse.Median => "their median",
                _ => "their mean",
            };
            warnings.Add($"Collapsed the repeated rows of {Wording.Count(genes.Repeated.Count, "gene")} to {rule}: {Wording.List(genes.Repeated, 5)}.");
        }
    }
}
