namespace Widemean.Numerics.Genes;

/// <summary>Groups overlapping sets, so that one finding is read once.</summary>
internal static class LeadSets
{
    /// <summary>
    /// Goes through the sets in order. A set joins the first lead with which it shares at least half the genes of the smaller
    /// of the two; otherwise it is a lead itself. Gives the lead of each set.
    /// </summary>
    public static int[] Of(IReadOnlyList<int[]> sets, int genes)
    {
        var leads = new int[sets.Count];
        var shared = new int[sets.Count];
        var leadsWith = new List<int>?[genes];
        for (var set = 0; set < sets.Count; set++)
        {
            Array.Clear(shared, 0, set);
            leads[set] = set;
            foreach (var gene in sets[set])
            {
                foreach (var lead in leadsWith[gene] ??= [])
                {
                    if (2 * ++shared[lead] >= Math.Min(sets[lead].Length, sets[set].Length))
                    {
                        leads[set] = Math.Min(leads[set], lead);
                    }
                }
            }

            if (leads[set] == set)
            {
                Array.ForEach(sets[set], gene => leadsWith[gene]!.Add(set));
            }
        }

        return leads;
    }
}
