using Widemean.Numerics.GeneTests;

namespace Widemean.Numerics.Figures;

/// <summary>The genes of the tested sets, in the order of their statistic from the highest. The names of its members are a stored format.</summary>
/// <param name="Total">How many genes were ranked, in a set or not.</param>
/// <param name="Profile">The statistic of all of those at even steps of rank, from the first to the last.</param>
/// <param name="Names">The genes.</param>
/// <param name="Ranks">The place of each among all.</param>
/// <param name="Effects">Its log fold change; for several effects its F, and in a ranked list its score.</param>
/// <param name="Members">For each set, in the order of the report, the places here of its genes, ascending.</param>
internal sealed record RankedGenes(int Total, double[] Profile, string[] Names, int[] Ranks, double[] Effects, int[][] Members)
{
    private const int Steps = 200;

    /// <summary>The p-value of each gene's moderated test; null for a ranked list.</summary>
    public double[]? Log10P { get; init; }

    /// <summary>The same, adjusted over all genes.</summary>
    public double[]? Log10Fdr { get; init; }

    /// <summary>Ranks <paramref name="genes"/> by their tests, and gives the gene at each place too.</summary>
    public static (RankedGenes Ranked, int[] Genes) Of(int[] genes, ModeratedTests tests, IReadOnlyList<string> labels, IReadOnlyList<int[]> sets)
    {
        var (ranked, kept) = Rank(genes, tests.Statistics, tests.LogFoldChanges ?? tests.Statistics, labels, sets);
        return (ranked with { Log10P = Pick(tests.Log10P, kept), Log10Fdr = Pick(tests.Log10Fdr, kept) }, Pick(genes, kept));
    }

    public static RankedGenes OfScores(int[] genes, double[] scores, IReadOnlyList<string> labels, IReadOnlyList<int[]> sets) =>
        Rank(genes, scores, scores, labels, sets).Ranked;

    /// <summary>A set's genes, the most significant first. It rounds as a report does, so that both choose the same genes for a heat map.</summary>
    public IEnumerable<int> BySignificance(int set) =>
        Members[set].OrderBy(gene => Log10P is null ? -Math.Abs(Effects[gene]) : Math.Round(1000 * Log10P[gene]));

    private static (RankedGenes Ranked, int[] Kept) Rank(
        int[] genes, double[] statistics, double[] effects, IReadOnlyList<string> labels, IReadOnlyList<int[]> sets)
    {
        var isInSet = new bool[labels.Count];
        foreach (var set in sets)
        {
            Array.ForEach(set, gene => isInSet[gene] = true);
        }

        int[] order = [.. Enumerable.Range(0, genes.Length).OrderByDescending(gene => statistics[gene]).ThenBy(gene => genes[gene])];
        int[] ranks = [.. Enumerable.Range(0, order.Length).Where(rank => isInSet[genes[order[rank]]])];
        var kept = Pick(order, ranks);

        // A gene whose rows collapse to a constant has no place.
        var places = new int[labels.Count];
        Array.Fill(places, -1);
        foreach (var (place, gene) in kept.Index())
        {
            places[genes[gene]] = place;
        }

        int[] Members(int[] set)
        {
            var members = Array.FindAll(Pick(places, set), place => place >= 0);
            Array.Sort(members);
            return members;
        }

        double[] profile = [.. Enumerable.Range(0, Steps + 1).Select(step => statistics[order[(long)step * (order.Length - 1) / Steps]])];
        var names = Array.ConvertAll(kept, gene => labels[genes[gene]]);
        return (new(order.Length, profile, names, ranks, Pick(effects, kept), [.. sets.Select(Members)]), kept);
    }

    private static T[] Pick<T>(T[] values, int[] places) => Array.ConvertAll(places, place => values[place]);
}
