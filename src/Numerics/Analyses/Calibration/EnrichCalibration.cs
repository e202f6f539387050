using Widemean.Numerics.Designs;
using Widemean.Numerics.Enrichment;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Sampling;

namespace Widemean.Numerics.Calibration;

/// <summary>Checks the two promises of the enrichment test: real sets under shuffled labels, and random sets under the real labels.</summary>
internal sealed class EnrichCalibration(CalibrationPlan plan, IPartRunner runner)
{
    public const string Id = "enrich";
    public const string RandomSetsId = "enrich-random-sets";

    private const int RandomSetsOfReplicate = 20;
    private const int ReplicatesOfRound = 2000;
    private const int MostChangesOfPart = 4_000_000;

    private readonly double[] _alpha = [.. plan.Request.Alpha];

    /// <summary>The rough operations of one replicate. About a tenth of the sets pass the test over genes, and go on to that over samples.</summary>
    public static double Work(int features, int dimensions, List<int> sizes) =>
        (features * (2000.0 + (4 * dimensions))) + sizes.Sum(size => (20.0 * size) + 1e4 + (Background.Work(dimensions, size) / 30))
        + (sizes.Average(size => Background.Work(dimensions, size) + (2000.0 * size)) * RandomSetsOfReplicate / 10);

    public async Task<(string Method, CountTotals Totals)[]> RunAsync(SetSelection selection, CancellationToken cancellation)
    {
        var background = await Background.MakeAsync(selection.Genes, Basis.Of(plan.Design), runner, cancellation).ConfigureAwait(false);
        var sets = ComparableSets.Of(selection, background, plan.Request.Matching.MinSize).ConvertAll(set => set.Genes);
        return
        [
            (Id, await ShuffleAsync(selection.Genes, background, sets, cancellation).ConfigureAwait(false)),
            (RandomSetsId, await DrawSetsAsync(background, sets, cancellation).ConfigureAwait(false)),
        ];
    }

    private static int[] Draw(RandomStream random, int[] genes, int size)
    {
        var drawn = new HashSet<int>(size);
        while (drawn.Count < size)
        {
            drawn.Add(genes[random.NextInt(genes.Length)]);
        }

        int[] ascending = [.. drawn];
        Array.Sort(ascending);
        return ascending;
    }

    private async Task<CountTotals> ShuffleAsync(GeneIndex genes, Background background, List<int[]> sets, CancellationToken cancellation)
    {
        var panel = genes.Panel([background.Genes, .. sets]);
        double[] alongRest = [.. sets.Select(set => background.AlongRest(new(set)))];
        var part = new ShuffledEnrichment(panel with { Sets = panel.Sets[1..] }, background.OverSamples, alongRest, plan.Resampling, _alpha)
        {
            First = 0,
            Count = 0,
        };
        var batches = new Batches(plan.Replicates, Math.Clamp(MostChangesOfPart / panel.Genes, 1, 100));
        var totals = new CountTotals(methods: 1, _alpha.Length, sets.Count, batches: 1);
        await runner.RunAsync(
            "Shuffles of enrich",
            batches.Count,
            batch => part with { First = batches.First(batch), Count = batches.Length(batch) },
            totals.Add,
            cancellation).ConfigureAwait(false);
        return totals;
    }

    // Each has the size of one of the real sets. Only those that pass the test over genes need that over samples.
    private async Task<CountTotals> DrawSetsAsync(Background background, List<int[]> sets, CancellationToken cancellation)
    {
        var logLevels = Array.ConvertAll(_alpha, Math.Log);
        var totals = new CountTotals(methods: 1, _alpha.Length, RandomSetsOfReplicate, batches: 1);
        var rounds = new Batches(plan.Replicates, ReplicatesOfRound);
        for (var round = 0; round < rounds.Count; round++)
        {
            var passed = new List<(int Replicate, WeightedGenes Set, double LogP)>();
            for (var replicate = 0; replicate < rounds.Length(round); replicate++)
            {
                cancellation.ThrowIfCancellationRequested();
                var random = new RandomStream(plan.Request.Seed, Streams.RandomSets, rounds.First(round) + replicate);
                for (var draw = 0; draw < RandomSetsOfReplicate; draw++)
                {
                    var set = new WeightedGenes(Draw(random, background.Genes, sets[random.NextInt(sets.Count)].Length));
                    if (background.LogPOverGenes(set) is var logP && logP <= logLevels.Max())
                    {
                        passed.Add((replicate, set, logP));
                    }
                }
            }

            var tails = await background.TestAsync("Random sets", passed.ConvertAll(drawn => drawn.Set), cancellation).ConfigureAwait(false);
            var counts = Counts.Empty(methods: 1, _alpha.Length, rounds.Length(round), withHistograms: false);
            foreach (var (drawn, overSamples) in passed.Zip(tails))
            {
                counts.Record(method: 0, drawn.Replicate, Math.Max(drawn.LogP, overSamples.Change), logLevels);
            }

            totals.Add(counts);
        }

        return totals;
    }
}
