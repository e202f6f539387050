using Widemean.Numerics;
using Widemean.Numerics.Data;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Passes;

namespace Widemean.Grains.Memory;

/// <summary>Estimates of the most that a piece of work holds at once, in bytes.</summary>
internal static class MemoryNeeds
{
    private const long OfAnyJob = 1 << 20;
    private const long OfSet = 1500;
    private const long OfFeature = 200;
    private const long OfUnnamedFeature = 16;
    private const int GramsAtOnce = 4;

    /// <summary>For JSON, what is read from it, and one more form of that.</summary>
    public static long OfJson(long bytes) => 4 * bytes;

    /// <summary>For a job on the silo that coordinates it.</summary>
    public static long OfJob(byte[] submitted, AnalysisRequest request, MatrixInfo? matrix)
    {
        // Counted in the JSON, so that it holds for every kind of request.
        var sets = submitted.AsSpan().Count("\"members\":"u8);
        long features = matrix?.FeatureIds.Count ?? 0;
        long samples = matrix?.SampleNames.Count ?? 0;
        var gram = sets == 0 && request is TestRequest or CalibrationRequest ? sizeof(double) * GramEntries(samples, features) : 0;
        var ofFeature = request switch
        {
            TestRequest { Comparison.Mean: null } when matrix?.FeatureIds is PagedIds => OfUnnamedFeature,
            ScreenRequest { Comparison.Mean: null, Figures: false } screen when SetMatching.Searches(matrix!, screen.Matching) => OfUnnamedFeature,
            _ => OfFeature,
        };
        return OfAnyJob + (3L * submitted.Length) + (OfSet * sets) + (ofFeature * features) + (GramsAtOnce * gram);
    }

    // Past the largest order there are only tiles, which are smaller.
    private static long GramEntries(long samples, long features) =>
        Math.Min(samples, features) > Gram.MostOrder ? (long)Gram.MostOrder * Gram.MostOrder : samples * Math.Min(samples, features);
}
