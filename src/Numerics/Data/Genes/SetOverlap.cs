using System.Runtime.InteropServices;
using Widemean.Numerics.Data;
using Widemean.Numerics.Identifiers;

namespace Widemean.Numerics.Genes;

/// <summary>Judges whether the members of sets are found in the matrix, and explains why not.</summary>
internal static class SetOverlap
{
    private const double FewFound = 0.25;

    /// <summary>The collections of which few members were found.</summary>
    public static List<MatchedSet[]> Unmet(MatchedSet[] sets) =>
    [
        .. sets.GroupBy(set => set.Set.Collection)
            .Where(collection => collection.Sum(set => (long)set.Found) < FewFound * Math.Max(1, collection.Sum(set => (long)set.Listed)))
            .Select(collection => collection.ToArray()),
    ];

    /// <summary>The distinct members, in the order in which they first appear.</summary>
    public static string[] Members(MatchedSet[] sets) => Members(sets.Select(set => set.Set));

    public static string[] Members(IEnumerable<GeneSet> sets)
    {
        // The sets of a file share one list of words, whose numbers are quicker to tell apart.
        var seen = new Dictionary<List<string>, bool[]>(ReferenceEqualityComparer.Instance);
        var members = new List<string>();
        var areDistinct = true;
        foreach (var set in sets)
        {
            if (set.Members is not WordList list)
            {
                members.AddRange(set.Members.OfType<string>());
                areDistinct = false;
                continue;
            }

            var isSeen = CollectionsMarshal.GetValueRefOrAddDefault(seen, list.Words, out _) ??= new bool[list.Words.Count];
            foreach (var word in list.Numbers)
            {
                if (!isSeen[word])
                {
                    isSeen[word] = true;
                    members.Add(list.Words[word]);
                }
            }
        }

        return areDistinct && seen.Count < 2 ? [.. members] : [.. members.Distinct()];
    }

    /// <summary>The overlap, ids from both sides and the way out.</summary>
    public static string Complaint(MatchedSet[] sets, GeneIndex genes, SetOptions options, MatrixInfo matrix)
    {
        if (genes.Names.Count == 0)
        {
            return $"The chip names no row of the matrix. The matrix has {Wording.FirstOf([.. matrix.FeatureIds.Take(3)], matrix.FeatureIds.Count)}; " +
                $"the chip has {Wording.List(options.Chip!.Keys.Order(StringComparer.Ordinal), 3)}.";
        }

        var members = Members(sets);
        var found = members.Count(genes.Has);
        var anyCase = new HashSet<string>(genes.Names, StringComparer.OrdinalIgnoreCase);
        var foundInAnyCase = members.Count(anyCase.Contains);
        var advice = foundInAnyCase > 1.2 * found ? $"{Setting.IgnoreCase} would find {foundInAnyCase}."
            : options.Chip is not null ? $"{Setting.IgnoreCase} would not help; check that the chip and the sets use one kind of id."
            : $"{Setting.IgnoreCase} would not help. Only human Entrez ids, Ensembl gene ids and symbols are matched with one another unasked; " +
                $"for probes, transcripts or other species, map the rows to the sets' ids with {Setting.Chip}.";
        if (Spellings.KindOf(genes.Names) == IdKind.Entrez && genes.Names.Take(20).Select(Spellings.Plain).SequenceEqual(RowNumbers(genes.Names[0])))
        {
            advice += $" These ids look like row numbers; {Setting.IdColumn} names another column.";
        }

        return $"The matrix has {(found == 0 ? "none" : $"only {found}")} of the sets' {Wording.Count(members.Length, "member")}. " +
            $"The sets list {Wording.List(members.Where(member => !genes.Has(member)), 3)}; the matrix has {Wording.List(genes.Names, 3)}. {advice}";
    }

    private static IEnumerable<string> RowNumbers(string first) => Enumerable.Range(first == "0" ? 0 : 1, 20).Select(number => $"{number}");
}
