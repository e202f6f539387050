using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Preparation;

/// <summary>The rows in which aligners and counters sum up the reads that they gave to no gene.</summary>
internal static class SummaryRows
{
    // HTSeq writes these after two underscores, to which R adds an X; before its version 0.6 it wrote them bare.
    private static readonly string[] Htseq = ["no_feature", "ambiguous", "too_low_aQual", "not_aligned", "alignment_not_unique"];
    private static readonly string[] Star = ["N_unmapped", "N_multimapping", "N_noFeature", "N_ambiguous"];

    /// <summary>Their places among the rows, ascending.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Find(IReadOnlyList<string> ids)
    {
        var rows = new List<int>();
        var hasSureOne = false;
        for (var row = 0; row < ids.Count; row++)
        {
            var id = ids[row];
            if (id is { Length: >= 8 } and ['_' or 'X' or 'N' or 'U' or 'A' or 'a' or 'n' or 't', ..] && IsSummary(id))
            {
                rows.Add(row);
                hasSureOne |= id.Contains('_');
            }
        }

        // "ambiguous" or "Assigned" alone may well be a feature.
        return hasSureOne ? [.. rows] : [];
    }

    private static bool IsSummary(string id)
    {
        var name = id.StartsWith("X__", StringComparison.Ordinal) ? id[3..] : id.TrimStart('_');
        var isFeatureCounts = id == "Assigned" || id.StartsWith("Unassigned_", StringComparison.Ordinal);
        return isFeatureCounts || Array.IndexOf(Htseq, name) >= 0 || Array.IndexOf(Star, id) >= 0;
    }
}
