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

    /// <summary>The places among which observations are exchanged.</summary>
    public required int[][] Blocks { get; init; }

    public static void Check(int wanted, Design design)
    {
        if (wanted is < 0 or > Most)
        {
            throw new InputException($"{Setting.Permutations} must be from 0 to {Wording.Count(Most, "shuffle")}.");
        }

        if (wanted > 0 && design.UnequalSpreads)
        {
            throw new InputException(
                $"Samples of unequal spread cannot be exchanged, so {Setting.UnequalSpreads} takes no {Setting.Permutations}; " +
                $"{Setting.Method} rotation-bf does.");
        }
    }

    public static Arrangements Of(Design design, int wanted, long seed, long stream = Streams.Shuffles)
    {
        var (blocks, classes, flips, _) = Exchangeability.Of(design);
        var all = 1L;
        foreach (var block in blocks)
        {
            all = all <= wanted ? all * Ways(block, classes, flips, wanted) : all;
        }

        return new(classes, flips, (int)Math.Min(all, wanted), all <= wanted, seed, stream) { Blocks = blocks };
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

    /// <summary>Gives each observation the weight of the place that it takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scatter(int[] arrangement, ReadOnlySpan<double> ofPlaces, Span<double> ofObservations)
    {
        for (var place = 0; place < arrangement.Length; place++)
        {
            var source = arrangement[place];
            ofObservations[source >= 0 ? source : ~source] = source >= 0 ? ofPlaces[place] : -ofPlaces[place];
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

        foreach (var block in Flips ? [] : Blocks)
        {
            int[] drawn = [.. block];
            random.Shuffle(drawn.AsSpan());
            for (var member = 0; member < block.Length; member++)
            {
                arrangement[block[member]] = drawn[member];
            }
        }

        return arrangement;
    }

    /// <summary>The p-value from how many arrangements reached the observed statistic. Random ones are joined by the observed one.</summary>
    public PermutationResult Result(long reached)
    {
        var p = Exhaustive ? (double)Math.Max(1, reached) / Count : (reached + 1.0) / (Count + 1.0);
        return new() { PValue = p, StandardError = Exhaustive ? 0 : Math.Sqrt(p * (1 - p) / Count), Arrangements = Count };
    }

    // The count stops once it is past the most that matter.
    private static long Ways(int[] block, int[] classes, bool flips, long most)
    {
        var ways = 1L;
        var seen = new Dictionary<int, int>();
        for (var member = 0; member < block.Length && ways <= most; member++)
        {
            var ofClass = seen[classes[block[member]]] = seen.GetValueOrDefault(classes[block[member]]) + 1;
            ways = flips ? 2 * ways : ways * (member + 1) / ofClass;
        }

        return Math.Min(ways, most + 1);
    }

    private int[] Unrank(long rank)
    {
        var arrangement = new int[Classes.Length];
        foreach (var block in Blocks)
        {
            var ways = Ways(block, Classes, flips: false, Count);
            Deal(block, rank % ways, ways, arrangement);
            rank /= ways;
        }

        return arrangement;
    }

    // The rank-th way, in lexical order, to deal a block's classes to its observations.
    private void Deal(int[] block, long rank, long ways, int[] arrangement)
    {
        var free = block.GroupBy(place => Classes[place]).OrderBy(places => places.Key).Select(places => new Queue<int>(places)).ToList();
        for (var member = 0; member < block.Length; member++)
        {
            foreach (var places in free)
            {
                var waysFromHere = ways * places.Count / (block.Length - member);
                if (rank < waysFromHere)
                {
                    arrangement[places.Dequeue()] = block[member];
                    ways = waysFromHere;
                    break;
                }

                rank -= waysFromHere;
            }
        }
    }
}
