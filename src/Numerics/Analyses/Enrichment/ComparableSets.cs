using Widemean.Numerics.Genes;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Enrichment;

/// <summary>Which sets can be held against the background, and how much their genes count.</summary>
internal static class ComparableSets
{
    private const int FewestOutside = 10;

    /// <summary>The sets with their genes in the background. The others are added to the selection's skipped ones.</summary>
    public static List<MatchedSet> Of(SetSelection selection, GeneScores background, int minSize)
    {
        var sets = new List<MatchedSet>(selection.Sets.Count);
        var lostGenes = background.Genes.Length < selection.Genes.UsableGenes;
        foreach (var listed in selection.Sets)
        {
            // Rows that vary may still collapse to a constant.
            var set = lostGenes ? listed with { Genes = Array.FindAll(listed.Genes, gene => Array.BinarySearch(background.Genes, gene) >= 0) } : listed;
            if (set.Genes.Length < minSize)
            {
                selection.Skip(set, SetSelection.TooSmall(set.Genes.Length, minSize));
            }
            else if (background.Genes.Length - set.Genes.Length < FewestOutside)
            {
                selection.Skip(set, $"it leaves fewer than {FewestOutside} other genes for a background");
            }
            else
            {
                sets.Add(set);
            }
        }

        return sets.Count > 0
            ? sets
            : throw new InputException($"No set can be tested. For '{selection.Skipped[^1].Set}': {selection.Skipped[^1].Reason}.");
    }

    /// <summary>A gene that many pathways share says little of any one (Tarca et al. 2012).</summary>
    public static List<WeightedGenes> Weigh(List<MatchedSet> sets, GeneWeights weights, int genes)
    {
        if (weights == GeneWeights.Equal)
        {
            return sets.ConvertAll(set => new WeightedGenes(set.Genes));
        }

        var memberships = new Dictionary<string, int[]>(StringComparer.Ordinal);
        foreach (var set in sets)
        {
            if (!memberships.TryGetValue(set.Set.Collection ?? "", out var counts))
            {
                memberships[set.Set.Collection ?? ""] = counts = new int[genes];
            }

            Array.ForEach(set.Genes, gene => counts[gene]++);
        }

        return sets.ConvertAll(set =>
        {
            var counts = memberships[set.Set.Collection ?? ""];
            var shares = Array.ConvertAll(set.Genes, gene => 1 / Math.Sqrt(counts[gene]));
            var total = Vectors.Sum(shares);
            Vectors.Scale(shares, 1 / total, shares);
            return new WeightedGenes(set.Genes, shares) { Total = total };
        });
    }
}
