using System.Runtime.CompilerServices;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Genes;

namespace Widemean.Numerics.Enrichment;

/// <summary>A set's outcome, with its genes and its drivers as places in the gene index.</summary>
internal sealed class EnrichRow(EnrichedSet result, int[] genes, int[] drivers)
{
    public EnrichedSet Result { get; set; } = result;

    public int[] Genes => genes;

    public int[] Drivers => drivers;
}

/// <summary>Joins the tests over samples with those over genes; then adjusts, ranks and groups the sets.</summary>
internal sealed class EnrichTable(GeneScores background, IReadOnlyList<string> labels, bool directed)
{
    private readonly List<EnrichRow> _rows = [];
    private readonly string?[] _signedLabels = new string?[labels.Count];

    /// <summary>The outcome of each set's tests over genes, which need not wait for those over samples.</summary>
    public List<EnrichRow> OverGenes(List<MatchedSet> sets, List<WeightedGenes> weighted) => [.. sets.Zip(weighted, OverGenes)];

    public void Add(EnrichRow row, SampleTails? overSamples = null, PermutationResult? permuted = null)
    {
        if (overSamples is { } tails)
        {
            var gaussian = LogTails.ToLog10(tails.Change);
            row.Result = row.Result with
            {
                Log10PSamples = permuted is null ? gaussian : Math.Log10(permuted.PValue),
                Log10PDirection = row.Result.Log10PDirection is { } overGenes ? Math.Max(LogTails.ToLog10(tails.Direction), overGenes) : null,
                PermutationError = permuted?.StandardError,
                Log10PGaussian = permuted is null ? null : gaussian,
            };
        }

        _rows.Add(row);
    }

    public List<EnrichRow> Finish(SetRanking ranking)
    {
        double Key(EnrichRow row) => ranking == SetRanking.Direction ? row.Result.Log10PDirection!.Value : row.Result.Log10P;

        // Permutation p-values tie at their least; the Gaussian tail still tells such sets apart.
        static double Gaussian(EnrichRow row) => row.Result.Log10PGaussian is { } overSamples ? Math.Max(overSamples, row.Result.Log10PGenes) : 0;

        _rows.Sort((left, right) =>
            Key(left).CompareTo(Key(right)) is not 0 and var byP ? byP
            : Gaussian(left).CompareTo(Gaussian(right)) is not 0 and var byGaussian ? byGaussian
            : string.CompareOrdinal(left.Result.Set, right.Result.Set) is not 0 and var byName ? byName
            : string.CompareOrdinal(left.Result.Collection, right.Result.Collection));
        foreach (var collection in _rows.GroupBy(row => row.Result.Collection))
        {
            AdjustAndGroup([.. collection], ranking);
        }

        return _rows;
    }

    private EnrichRow OverGenes(MatchedSet set, WeightedGenes genes)
    {
        var drivers = Drivers(genes);
        var change = genes.Mean(background.Changes);
        var changes = background.LawOfChanges;
        var (shift, log10PDirection) = directed ? Direction(genes) : default;
        var result = new EnrichedSet
        {
            Collection = set.Set.Collection,
            Set = set.Set.Name,
            Description = set.Set.Description,
            Size = set.Genes.Length,
            Listed = set.Listed,
            Enrichment = changes.Mean > 0 ? change / changes.Mean : 1,
            Log10PSamples = null,
            Log10PGenes = LogTails.ToLog10(changes.LogTail(change, genes.EffectiveSize)),
            Shift = shift,
            Log10PDirection = log10PDirection,
            Drivers = Array.ConvertAll(drivers, Label),
        };
        return new(result, set.Genes, drivers);
    }

    private void AdjustAndGroup(EnrichRow[] rows, SetRanking ranking)
    {
        var ofChange = FalseDiscovery.Adjust(Array.ConvertAll(rows, row => row.Result.Log10P));
        var ofDirection = directed ? FalseDiscovery.Adjust(Array.ConvertAll(rows, row => row.Result.Log10PDirection!.Value)) : null;
        var hits = (ranking == SetRanking.Direction ? ofDirection! : ofChange).Count(FalseDiscovery.IsHit);
        var leads = LeadSets.Of(Array.ConvertAll(rows[..hits], row => row.Genes), labels.Count);
        for (var rank = 0; rank < rows.Length; rank++)
        {
            rows[rank].Result = rows[rank].Result with
            {
                Log10Fdr = ofChange[rank],
                Log10FdrDirection = ofDirection?[rank],
                Lead = rank < hits ? rows[leads[rank]].Result.Set : null,
            };
        }
    }

    private (double? Shift, double? Log10P) Direction(WeightedGenes genes)
    {
        var law = background.LawOfCorrelations;
        var mean = genes.Mean(background.Correlations);
        var logPOverGenes = Math.Min(0, Math.Log(2) + law.LogTail(mean, genes.EffectiveSize, upper: mean >= law.Mean));
        return (law.Deviation > 0 ? (mean - law.Mean) / law.Deviation : 0, LogTails.ToLog10(logPOverGenes));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Drivers(WeightedGenes set)
    {
        var shares = set.Genes.Length <= Driver.MostSharesOnStack ? stackalloc double[set.Genes.Length] : new double[set.Genes.Length];
        for (var member = 0; member < shares.Length; member++)
        {
            shares[member] = background.Changes[set.Genes[member]] * (set.Weights is null ? 1 : set.Weights[member]);
        }

        return GeneIndex.Translate(Driver.Leading(shares), set.Genes);
    }

    private string Label(int gene) => _signedLabels[gene] ??= new Driver(gene, IsDown: background.Correlations[gene] < 0).Label(labels[gene], directed);
}
