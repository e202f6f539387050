using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Passes;
using Widemean.Numerics.Permutation;

namespace Widemean.Numerics.Enrichment;

/// <summary>The p-values over samples by permutation: how often a set's mean r^2 exceeds the background's by as much as it was seen to.</summary>
internal sealed class EnrichPermutations(EnrichRequest request, Design design, GeneIndex genes, Background background, IPartRunner runner)
{
    private readonly SampleBackground _overSamples = background.OverSamples with { Sketch = null };

    /// <summary>How many plain arrangements a request takes at most.</summary>
    public static int Shuffles(EnrichRequest request, Design design) =>
        request.AutoPermutations ? FarTails.Shuffles(design, request.Permutations, FarTails.ShufflesOfSets) : request.Permutations;

    public Arrangements Arrangements { get; } = Arrangements.Of(design, Shuffles(request, design), request.Seed);

    public async Task<PermutationResult[]> RunAsync(
        List<MatchedSet> sets, List<WeightedGenes> weighted, List<SampleTails> gaussian, List<string> warnings, CancellationToken cancellation)
    {
        // A gene has one weight in all the sets of a collection.
        var results = new PermutationResult[sets.Count];
        foreach (var collection in Enumerable.Range(0, sets.Count).GroupBy(set => weighted[set].Weights is null ? "" : sets[set].Set.Collection ?? ""))
        {
            var reached = await ShuffleAsync([.. collection.Select(set => weighted[set])], cancellation).ConfigureAwait(false);
            foreach (var (set, count) in collection.Zip(reached))
            {
                results[set] = Arrangements.Result(count);
            }
        }

        if (request.AutoPermutations)
        {
            await SetSplitting.RefineAsync(
                results,
                set => LogTails.ToLog10(gaussian[set].Change),
                design.Columns.Length,
                batch => new EnrichTails(
                    genes.Panel(Array.ConvertAll(batch, set => weighted[set].Genes)),
                    Array.ConvertAll(batch, set => new RoughSet(sets[set].Set.Name, LogTails.ToLog10(gaussian[set].Change))),
                    Array.ConvertAll(batch, set => weighted[set].Weights),
                    _overSamples,
                    request.Seed),
                runner,
                cancellation).ConfigureAwait(false);
            FarTails.WarnOfLeast(results, warnings);
        }

        if (Arrangements.Result(0).PValue * results.Length > FalseDiscovery.HitLevel && (Arrangements.Exhaustive || !request.AutoPermutations))
        {
            var remedy = Arrangements.Exhaustive
                ? $"There are no more; without {Setting.Permutations} the Gaussian tail goes further"
                : $"{Setting.AutoPermutations} goes further";
            warnings.Add(
                $"With {Wording.Count(Arrangements.Count, "arrangement")} of the samples, no p-value is small enough for a set to pass on its own among " +
                $"{results.Length}. {remedy}.");
        }

        return results;
    }

    private async Task<long[]> ShuffleAsync(WeightedGenes[] sets, CancellationToken cancellation)
    {
        var panel = genes.Panel(Array.ConvertAll(sets, set => set.Genes)) with { IsShared = genes.CanShare };
        var weights = new double[panel.Genes];
        for (var set = 0; set < sets.Length; set++)
        {
            for (var member = 0; member < panel.Sets[set].Length; member++)
            {
                weights[panel.Sets[set][member]] = sets[set].Weights is { } shares ? shares[member] * sets[set].Total : 1;
            }
        }

        var basis = Basis.Of(design);
        var standards = Array.ConvertAll(sets, set =>
        {
            var (excess, trace) = (set.Mean(background.Changes) - background.LawOfChanges.Mean, set.Mean(background.SquaredLengths));
            return new ExcessStandard(excess - Shuffling.Tolerance(excess, trace / basis.Tested), trace, set.Total);
        });
        var batches = new Batches(Arrangements.Count, ArrangedScores.BatchLength(sets.Length, new(basis, Exchangeability.Of(design).MovedNuisance)));
        var reached = new long[sets.Length];
        await runner.RunAsync(
            "Permutations",
            batches.Count,
            batch => new EnrichShuffles(panel, weights, standards, _overSamples, Arrangements) { First = batches.First(batch), Count = batches.Length(batch) },
            counts =>
            {
                for (var set = 0; set < counts.Length; set++)
                {
                    reached[set] += counts[set];
                }
            },
            cancellation).ConfigureAwait(false);
        return reached;
    }
}
