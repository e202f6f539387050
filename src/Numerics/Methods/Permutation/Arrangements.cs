using System.Runtime.CompilerServices;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Sampling;

namespace Widemean.Numerics.Permutation;

/// <summary>
/// The rearrangements of a design's observations that a permutation test tries: all of them, or seeded random ones.
/// Entry i of an arrangement is the observation that takes place i; its bitwise complement stands for that observation negated.
/// </summary>
/// <param name="Classes">The group, or rank of the trait, of each place.</param>
/// <param name="Flips">Whether signs are flipped, not labels shuffled.</param>
/// <param name="Count">How many arrangements are tried.</param>
/// <param name="Exhaustive">Whether these are all there are.</param>
/// <param name="Seed">The seed.</param>
/// <param name="Stream">The random stream.</param>
internal sealed record Arrangements(int[] Classes, bool Flips, int Count, bool Exhaustive, long Seed, long Stream)
{
    public const int Most = 100_000_000;

    public static void Check(int wanted, Design design)
    {
        if (wanted is < 0 or > Most)
        {
            throw new InputException($"{Setting.Permutations} must be from 0 to {Wording.Count(Most, "shuffle")}.");
        }

        if (wanted > 0 && design.NotExchangeable is { } reason)
        {
            throw new InputException($"{Setting.Permutations} needs labels that are exchangeable, but {reason}.");
        }
    }

    public static Arrangements Of(Design design, int wanted, long seed, long stream = Streams.Shuffles)
    {
        var classes = design.Model?.Ties ?? [.. design.Sizes.SelectMany((size, group) => Enumerable.Repeat(group, size))];
        var flips = design.HasOnlySigns;
        var all = 1L;
        var seen = new int[classes.Length];
        for (var place = 0; place < classes.Length && all <= wanted; place++)
        {
            all = flips ? 2 * all : all * (place + 1) / ++seen[classes[place]];
        }

        return new(classes, flips, (int)Math.Min(all, wanted), all <= wanted, seed, stream);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(int[] arrangement, ReadOnlySpan<double> values, Span<double> arranged)
    {
        for (var place = 0; place < arrangement.Length; place++)
        {
            var source = arrangement[place];
            arranged[place] = source >= 0 ? values[source] : -values[~source];
        }
    }

    public int[] At(int index)
    {
        if (Exhaustive && !Flips)
        {
            return Unrank(index);
        }

        var arrangement = new int[Classes.Length];
        var random = new RandomStream(Seed, Stream, index);
        for (var place = 0; place < arrangement.Length; place++)
        {
            var flipped = Flips && (Exhaustive ? (index >> place) & 1 : random.NextInt(2)) == 1;
            arrangement[place] = flipped ? ~place : place;
        }

        if (!Flips)
        {
            random.Shuffle(arrangement.AsSpan());
        }

        return arrangement;
    }

    /// <summary>The p-value from how many arrangements reached the observed statistic. Random ones are joined by the observed one.</summary>
    public PermutationResult Result(long reached)
    {
        var p = Exhaustive ? (double)Math.Max(1, reached) / Count : (reached + 1.0) / (Count + 1.0);
        return new() { PValue = p, StandardError = Exhaustive ? 0 : Math.Sqrt(p * (1 - p) / Count), Arrangements = Count };
    }

    // The rank-th way, in lexical order, to deal the classes to the observations.
    private int[] Unrank(long rank)
    {
        var free = new Stack<int>[Classes.Max() + 1];
        for (var place = Classes.Length - 1; place >= 0; place--)
        {
            (free[Classes[place]] ??= new()).Push(place);
        }

        var arrangement = new int[Classes.Length];
        long ways = Count;
        for (var observation = 0; observation < arrangement.Length; observation++)
        {
            foreach (var places in free)
            {
                var waysFromHere = ways * places.Count / (arrangement.Length - observation);
                if (rank < waysFromHere)
                {
                    arrangement[places.Pop()] = observation;
                    ways = waysFromHere;
                    break;
                }

                rank -= waysFromHere;
            }
        }

        return arrangement;
    }
}
