using Widemean.Numerics.Designs;
using Widemean.Numerics.Sampling;

namespace Widemean.Numerics.Permutation;

/// <summary>A gene set whose permutation p-value needs splitting.</summary>
internal sealed record RoughSet(string Name, double GaussianLog10P);

/// <summary>How automatic permutations spend their effort: on all arrangements where there are few, else on shuffles, and on splitting beyond those.</summary>
internal static class FarTails
{
    /// <summary>No smaller p-value is resolved.</summary>
    public const double Least = 1e-10;

    public const int ShufflesOfTest = 9999;
    public const int ShufflesOfSets = 1999;

    public const string AtLeast = "1e-10, which is as far as splitting goes; the true one may be far smaller";

    // A rough run that gets this far is over five of its standard errors beyond the least p-value.
    private const double FarBelow = Least / 100;
    private const int MostObservations = 2000;
    private const int MostEnumerated = 33_000;

    public static void Check(Design design)
    {
        Arrangements.Check(ShufflesOfSets, design);
        if (design.Columns.Length > MostObservations)
        {
            throw new InputException(
                $"{Setting.AutoPermutations} takes at most {Wording.Count(MostObservations, "sample")}, not {design.Columns.Length}. " +
                $"Give {Setting.Permutations} a number.");
        }
    }

    /// <summary>How many plain arrangements come first: enough for all where there are few, and at least as many as were asked for.</summary>
    public static int Shuffles(Design design, int asked, int usual) =>
        Math.Max(asked, Arrangements.Of(design, MostEnumerated, seed: 0).Exhaustive ? MostEnumerated : usual);

    /// <summary>
    /// Whether fewer than <paramref name="enough"/> plain shuffles reach the observed score. The Gaussian tail decides nearly every case,
    /// because a choice by the shuffles' own count would keep just those counts that came out high.
    /// </summary>
    public static bool NeedsSplitting(PermutationResult shuffled, double gaussianLog10P, int enough) =>
        shuffled.StandardError > 0 && (Math.Pow(10, gaussianLog10P) * shuffled.Arrangements < enough || shuffled.PValue * shuffled.Arrangements < 10);

    /// <summary>A rough count of the operations that splitting adds to a set, supposing that one in ten needs it all the way.</summary>
    public static double WorkOfSet(Design design) => Splitting.Work(design.Columns.Length, design.Effects) / 10;

    public static PermutationResult OfSet(Landscape landscape, RoughSet set, long seed, CancellationToken cancellation)
    {
        // The name, hashed by FNV-1a, picks the random numbers, so that they do not depend on the other sets.
        var random = new RandomStream(seed, Streams.Splitting, (long)set.Name.Aggregate(0xCBF29CE484222325, (hash, letter) => (hash ^ letter) * 0x100000001B3));
        if (Math.Pow(10, set.GaussianLog10P) < FarBelow && Math.Exp(-landscape.Walk.LogArrangements) < FarBelow
            && Splitting.Scout(landscape, FarBelow, random, cancellation) is { P: < FarBelow } rough)
        {
            return Result(rough, landscape.Walk);
        }

        return Result(Splitting.Run(landscape, Least, random, cancellation), landscape.Walk);
    }

    public static PermutationResult Result(TailEstimate estimate, Walk walk)
    {
        var p = Math.Max(estimate.P, Math.Max(Least, Math.Exp(-walk.LogArrangements)));
        return new() { PValue = p, StandardError = p * Math.Sqrt(estimate.RelativeVariance), Arrangements = (int)Math.Min(estimate.Tried, int.MaxValue) };
    }

    public static void WarnOfLeast(PermutationResult[] results, List<string> warnings)
    {
        if (results.Count(result => result.PValue <= Least) is > 0 and var count)
        {
            warnings.Add($"In {Wording.Count(count, "set")} the permutation p-value is given as {AtLeast}.");
        }
    }
}
