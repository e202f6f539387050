using Widemean.Numerics.Data;

namespace Widemean.Numerics.Screening;

/// <summary>Explains why the members of the sets are not found in the matrix.</summary>
internal static class SetOverlap
{
    private const double FewFound = 0.25;

    /// <summary>The overlap, ids from both sides and the way out; null where enough members were found.</summary>
    public static string? Complaint(MatchedSet[] sets, GeneIndex genes, SetOptions options, MatrixInfo matrix)
    {
        if (sets.Sum(set => (long)set.Found) >= FewFound * Math.Max(1, sets.Sum(set => (long)set.Listed)))
        {
            return null;
        }

        if (genes.Names.Count == 0)
        {
            return $"The chip names no row of the matrix. The matrix has {Wording.List(matrix.FeatureIds, 3)}; the chip has {Wording.List(options.Chip!.Keys.Order(StringComparer.Ordinal), 3)}.";
        }

        var members = sets.SelectMany(set => set.Set.Members).OfType<string>().Distinct().ToList();
        var found = members.Count(genes.Has);
        var anyCase = new HashSet<string>(genes.Names, StringComparer.OrdinalIgnoreCase);
        var foundInAnyCase = members.Count(anyCase.Contains);
        var advice = foundInAnyCase > 1.2 * found ? $"--ignore-case would find {foundInAnyCase}."
            : options.Chip is not null ? "--ignore-case would not help; check that the chip and the sets use one kind of id."
            : "--ignore-case would not help; if the rows are probes or another kind of id, map them to genes with --chip.";
        return $"The matrix has {(found == 0 ? "none" : $"only {found}")} of the sets' {Wording.Count(members.Count, "member")}. " +
            $"The sets list {Wording.List(members.Where(member => !genes.Has(member)), 3)}; the matrix has {Wording.List(genes.Names, 3)}. {advice}";
    }
}
