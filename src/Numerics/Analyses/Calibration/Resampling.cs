using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Sampling;

namespace Widemean.Numerics.Calibration;

internal enum ResamplingKind
{
    Shuffle,
    AboutOwnMean,

    /// <summary>Some samples of each group, with their labels.</summary>
    Subsample,

    /// <summary>As many samples, all from one population.</summary>
    NullSubsample,
}

/// <summary>How a replicate is made of the observations: each of its own is one of them, perhaps with its sign changed.</summary>
/// <param name="Kind">The way of drawing.</param>
/// <param name="Design">The design of the real data.</param>
/// <param name="Size">The size of each group of a subsample.</param>
/// <param name="Replace">Whether a subsample is drawn with replacement.</param>
/// <param name="Seed">The user's seed.</param>
internal sealed record Resampling(ResamplingKind Kind, Design Design, int Size, bool Replace, long Seed)
{
    private const long FirstStream = 10;

    private int[]? Blocks => Design.Model is { CalibratesAcrossBlocks: false } model ? model.Blocks : null;

    /// <summary>The design of a replicate.</summary>
    public Design Drawn() =>
        Size == 0 ? Design : Design with { Columns = [.. Enumerable.Range(0, Size * Design.Sizes.Length)], Sizes = Array.ConvertAll(Design.Sizes, _ => Size) };

    /// <summary>Whether a replicate only turns the effect to another direction in the tested space, so that Gram matrices stay as they are.</summary>
    public bool OnlyTurnsEffect() =>
        Kind == ResamplingKind.Shuffle && Design.HasDirection && ShufflesOnlyLabels();

    public string Describe(Basis basis) => Kind switch
    {
        ResamplingKind.Shuffle when Design.HasOnlySigns => "with random signs",
        ResamplingKind.Shuffle when !ShufflesResiduals() => "with shuffled labels",
        ResamplingKind.Shuffle => "with shuffled residuals of the null model"
            + (Blocks is null ? "" : ", within subjects or batches") + (FlipsSigns(basis) ? " and random signs" : ""),
        ResamplingKind.AboutOwnMean => "that resample each group about its own mean",
        _ => $"of {Wording.Count(Size, "sample")} from each group, {(Replace ? "with" : "without")} replacement",
    };

    /// <summary>Takes out of a feature's observations what would make the null hypothesis false in a replicate.</summary>
    public void Neutralise(Span<double> observations, Basis basis, Span<double> scratch)
    {
        if (Kind == ResamplingKind.AboutOwnMean)
        {
            // The common level stays, for the sake of the tests that depend on it.
            var level = FlipsSigns(basis) ? 0 : Vectors.Sum(observations) / observations.Length;
            for (int group = 0, start = 0; group < Design.Sizes.Length; start += Design.Sizes[group++])
            {
                // Stretched so that a draw has the group's sample covariance, whose divisor is n - 1.
                var members = observations.Slice(start, Design.Sizes[group]);
                Vectors.Centre(members, Vectors.Sum(members) / members.Length, 0, members);
                Vectors.Scale(members, Math.Sqrt(members.Length / (members.Length - 1.0)), members);
                Vectors.Centre(members, -level, 0, members);
            }
        }
        else if (Kind == ResamplingKind.Shuffle && ShufflesResiduals())
        {
            // Freedman and Lane (1983).
            basis.Rotate(observations, scratch, stackalloc double[basis.Groups.Length + 1]);
            scratch[basis.Tested..].Clear();
            basis.Restore(scratch, observations);
        }
    }

    /// <summary>Draws where each observation of a replicate comes from, and its sign.</summary>
    public void Draw(int replicate, Basis basis, Span<int> sources, Span<double> signs)
    {
        var random = new RandomStream(Seed, FirstStream + (int)Kind, replicate);
        var flips = Kind is ResamplingKind.Shuffle or ResamplingKind.NullSubsample && FlipsSigns(basis);
        foreach (ref var sign in signs)
        {
            sign = flips && random.NextInt(2) == 0 ? -1 : 1;
        }

        if (Kind == ResamplingKind.Shuffle && Blocks is { } blocks)
        {
            foreach (var block in Enumerable.Range(0, blocks.Length).GroupBy(place => blocks[place]))
            {
                int[] drawn = [.. block];
                random.Shuffle(drawn.AsSpan());
                foreach (var (place, source) in block.Zip(drawn))
                {
                    sources[place] = source;
                }
            }
        }
        else if (Kind == ResamplingKind.Shuffle)
        {
            Pick(random, 0, sources.Length, replace: false, sources);
        }
        else if (Kind == ResamplingKind.NullSubsample)
        {
            // From the largest group, as in Hu et al. (2019); from all samples where that one is too small.
            var largest = Array.IndexOf(Design.Sizes, Design.Sizes.Max());
            var isEnough = Replace || Design.Sizes[largest] >= sources.Length;
            Pick(random, isEnough ? Design.Sizes[..largest].Sum() : 0, isEnough ? Design.Sizes[largest] : Design.Columns.Length, Replace, sources);
        }
        else
        {
            for (int group = 0, start = 0; group < Design.Sizes.Length; start += Design.Sizes[group++])
            {
                var size = Size > 0 ? Size : Design.Sizes[group];
                Pick(random, start, Design.Sizes[group], Replace || Kind == ResamplingKind.AboutOwnMean, sources[..size]);
                sources = sources[size..];
            }
        }
    }

    private static void Pick(RandomStream random, int first, int count, bool replace, Span<int> picked)
    {
        var pool = Enumerable.Range(first, count).ToArray();
        for (var place = 0; place < picked.Length; place++)
        {
            var index = random.NextInt(count);
            picked[place] = pool[index];
            pool[index] = replace ? pool[index] : pool[--count];
        }
    }

    // Where a constant counts as an effect, moving the samples about does not make the null hypothesis true.
    private bool FlipsSigns(Basis basis) => Design.Model is { } model ? !model.HasIntercept : !((GroupBasis)basis).IgnoresConstant;

    private bool ShufflesResiduals() => !ShufflesOnlyLabels();

    private bool ShufflesOnlyLabels() => Design is { Contrast: null, Model: null or { HasIntercept: true, Nuisance.Length: 1 } };
}
