using Widemean.Numerics.Execution;
using Widemean.Numerics.Permutation;

namespace Widemean.Numerics.Passes;

/// <summary>Replaces by splitting those permutation p-values of gene sets that plain shuffles left too rough.</summary>
internal static class SetSplitting
{
    private const double WorkOfPart = 2e9;

    // This many give about the precision of one run of splitting.
    private const int EnoughShuffles = 40;

    /// <summary>Refines <paramref name="results"/> in place. <paramref name="partOf"/> makes the part for some of their places.</summary>
    public static Task RefineAsync(
        PermutationResult[] results,
        Func<int, double> gaussianLog10P,
        int observations,
        Func<int[], Part<PermutationResult[]>> partOf,
        IPartRunner runner,
        CancellationToken cancellation)
    {
        int[] rough = [.. Enumerable.Range(0, results.Length).Where(set => FarTails.NeedsSplitting(results[set], gaussianLog10P(set), EnoughShuffles))];
        int[][] batches = [.. rough.Chunk((int)Math.Clamp(WorkOfPart / Splitting.Work(observations, terms: 1), 1, 16))];
        var done = 0;
        return rough.Length == 0 ? Task.CompletedTask : runner.RunAsync(
            "Far tails",
            batches.Length,
            batch => partOf(batches[batch]),
            refined => Array.ForEach(refined, result => results[rough[done++]] = result),
            cancellation);
    }
}
