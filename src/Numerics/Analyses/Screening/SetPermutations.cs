using System.Runtime.CompilerServices;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Permutation;
using Widemean.Numerics.Preparation;
using Widemean.Numerics.Sampling;

namespace Widemean.Numerics.Screening;

/// <summary>
/// A set's observed score, with a centre and scale that make scores of different sets comparable. These two do not depend
/// on the observed labels, so the family-wise level stays exact.
/// </summary>
internal sealed record SetStandard(double Threshold, double Centre, double Scale, double Trace)
{
    private const int PilotShuffles = 256;

    /// <summary>The standardised threshold.</summary>
    public double Bar => Standardise(Threshold);

    public static SetStandard Of(Shuffling shuffling, Method method, PreparedBlock block, Evidence evidence, Outcome outcome, CancellationToken cancellation)
    {
        double centre, variance, trace = 0;
        if (method.PermutationForm is { } form)
        {
            // The moments of tr(E'GE) for q orthonormal directions E drawn uniformly in m dimensions.
            var gram = evidence.Get(form).Slice(..shuffling.Basis.Tested).Compact();
            double m = shuffling.Basis.Tested, q = shuffling.Basis.Effects;
            trace = gram.Trace();
            centre = q * trace / m;
            variance = 2 * q * (m - q) * ((m * gram.Inner(gram)) - (trace * trace)) / (m * m * (m - 1) * (m + 2));
        }
        else
        {
            var pilot = Arrangements.Of(shuffling.Design, PilotShuffles, evidence.Context.Seed, Streams.PilotShuffles);
            var scores = Array.FindAll(shuffling.Scores(block, pilot, 0, pilot.Count, cancellation), double.IsFinite);
            centre = Vectors.Sum(scores) / Math.Max(1, scores.Length);
            variance = Vectors.Centre(scores, centre, 0, scores) / Math.Max(1, scores.Length);
        }

        var scale = variance > 1e-12 * centre * centre ? Math.Sqrt(variance) : Math.Max(Math.Abs(centre), 1e-100);
        return new(shuffling.Threshold(evidence, outcome), centre, scale, trace);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Standardise(double score) => (score - Centre) * (1 / Scale);
}

/// <summary>The permutation p-values of a screen, and Westfall and Young's step-down family-wise p-values from the same shuffles.</summary>
internal static class SetPermutations
{
    public static async Task<(PermutationResult Own, double FamilyWise)[]> RunAsync(
        GeneIndex genes,
        IReadOnlyList<(MatchedSet Set, SetStandard Standard)> sets,
        Method method,
        MethodContext context,
        int wanted,
        IPartRunner runner,
        CancellationToken cancellation)
    {
        var shuffling = new Shuffling(method, context);
        var arrangements = Arrangements.Of(shuffling.Design, wanted, context.Seed);
        var weakestFirst = Enumerable.Range(0, sets.Count).OrderBy(set => sets[set].Standard.Bar).ToArray();
        var panel = genes.Panel(Array.ConvertAll(weakestFirst, set => sets[set].Set.Genes)) with { IsShared = genes.CanShare };
        var standards = Array.ConvertAll(weakestFirst, set => sets[set].Standard);
        var batches = new Batches(arrangements.Count, method.PermutationForm is null
            ? Math.Clamp(20_000 / sets.Count, 8, 2000)
            : ArrangedScores.BatchLength(sets.Count, shuffling.Relabelling));

        var reached = new long[2 * sets.Count];
        await runner.RunAsync(
            "Permutations",
            batches.Count,
            batch => new SetShuffles(panel, standards, method.Id, context, arrangements) { First = batches.First(batch), Count = batches.Length(batch) },
            counts =>
            {
                for (var index = 0; index < counts.Length; index++)
                {
                    reached[index] += counts[index];
                }
            },
            cancellation).ConfigureAwait(false);

        var results = new (PermutationResult, double)[sets.Count];
        var familyWise = 0.0;
        for (var rank = sets.Count - 1; rank >= 0; rank--)
        {
            familyWise = Math.Max(familyWise, arrangements.Result(reached[(2 * rank) + 1]).PValue);
            results[weakestFirst[rank]] = (arrangements.Result(reached[2 * rank]), familyWise);
        }

        return results;
    }
}
