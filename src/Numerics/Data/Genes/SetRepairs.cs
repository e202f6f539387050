using System.Globalization;
using Widemean.Numerics.Identifiers;

namespace Widemean.Numerics.Genes;

/// <summary>Settles what a chip or a file of sets leaves open until the two meet the matrix.</summary>
internal static class SetRepairs
{
    /// <summary>Gives a probe that is annotated <c>A /// B</c> to the first of these that a set lists, else to the first.</summary>
    public static SetOptions WithOneGeneEach(SetOptions options, IReadOnlyList<GeneSet> sets, IReadOnlyList<string> ids, ICollection<string> warnings)
    {
        bool HasSeveral(string probe) => options.Chip!.GetValueOrDefault(probe) is { } genes && Spellings.Listed(genes).Length > 0;
        if (options.Chip is null || ids.Where(HasSeveral).Distinct().ToList() is not [var example, ..] probes)
        {
            return options;
        }

        var members = Members(sets, options);
        var chip = options.Chip.ToDictionary(StringComparer.Ordinal);
        foreach (var probe in probes)
        {
            var genes = Spellings.Listed(chip[probe]);
            var listed = genes.Prepend(chip[probe]).Select(gene => Spellings.Among(gene, members.Contains)).FirstOrDefault(gene => gene is not null);
            chip[probe] = listed ?? genes[0];
        }

        warnings.Add($"The chip names several genes for {Wording.Count(probes.Count, "probe")}. Each counts for the first that a set lists, " +
            $"as '{Wording.List([options.Chip[example]])}' does for {chip[example]}.");
        return options with { Chip = chip };
    }

    /// <summary>Names the rows that no set meets because their id lists several genes, as those of protein groups and of collapsed probes do.</summary>
    public static void WarnOfSharedRows(GeneIndex genes, IReadOnlyList<GeneSet> sets, SetOptions options, ICollection<string> warnings)
    {
        var shared = genes.NamesAtHand.Where(name => Spellings.Listed(name).Length > 0).ToList();
        var members = shared.Count > 0 ? Members(sets, options) : [];
        if (shared.FindAll(name => !members.Contains(name) && Array.Exists(Spellings.Listed(name), gene => members.Contains(gene) && !genes.Has(gene)))
            is [_, ..] unmet)
        {
            warnings.Add($"Several genes stand in {Wording.Count(unmet.Count, "id")}, which no set therefore meets: {Wording.List(unmet, 3)}. " +
                $"To count them, keep one gene in each, or map the ids with {Setting.Chip}.");
        }
    }

    /// <summary>
    /// The sets with their first genes back, in each collection whose file has no descriptions, so that these genes took their place.
    /// Null where there is no such collection.
    /// </summary>
    public static List<GeneSet>? WithFirstGenes(MatchedSet[] sets, GeneIndex genes, ICollection<string> warnings)
    {
        var lacking = sets.GroupBy(set => set.Set.Collection).Select(collection => collection.ToList()).Where(all => DescribeByGenes(all, genes)).ToList();
        if (lacking.Count == 0)
        {
            return null;
        }

        var example = lacking[0].Find(set => HasGeneForDescription(set.Set, genes))!.Set;
        warnings.Add($"The sets seem to have no descriptions: in their place stand genes of the matrix, as {example.Description} does for {example.Name}. " +
            "These were counted as members. If they are descriptions, leave them empty.");
        var collections = lacking.ConvertAll(all => all[0].Set.Collection);
        return
        [
            .. sets.Select(set => set.Set).Select(set => collections.Contains(set.Collection) && !string.IsNullOrEmpty(set.Description)
                ? set with { Description = "", Members = [set.Description, .. set.Members] }
                : set),
        ];
    }

    private static HashSet<string> Members(IReadOnlyList<GeneSet> sets, SetOptions options) => SetOverlap.Members(sets).ToHashSet(options.Comparer);

    // Descriptions are genes if they are found about as often as members are. Numbers meet Entrez ids by chance, so they must do better.
    private static bool DescribeByGenes(List<MatchedSet> sets, GeneIndex genes)
    {
        var found = sets.FindAll(set => HasGeneForDescription(set.Set, genes)).ConvertAll(set => set.Set.Description);
        if (found.Count == 0)
        {
            return false;
        }

        var expected = (double)sets.Count * sets.Sum(set => (long)set.Found) / Math.Max(1, sets.Sum(set => (long)set.Listed));
        var areNumbers = Spellings.KindOf(found) == IdKind.Entrez;
        var numbersSets = areNumbers && sets.Index().All(set => set.Item.Set.Description == Text(set.Index + 1));
        return !numbersSets && found.Count >= Math.Max((areNumbers ? 0.8 : 0.5) * expected, 0.1 * sets.Count);
    }

    // The targets of a regulator may be described by its name, and any set by its size.
    private static bool HasGeneForDescription(GeneSet set, GeneIndex genes) =>
        set.Description is { Length: > 0 } description and not ("NA" or "na") && !description.Contains(' ') && genes.Has(description)
        && description != Text(set.Members.Count) && !set.Name.Split('_', ' ', '.', '-').Contains(description) && set.Name != description
        && !set.Members.Contains(description);

    private static string Text(int number) => number.ToString(CultureInfo.InvariantCulture);
}
