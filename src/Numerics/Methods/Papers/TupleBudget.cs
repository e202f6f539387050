using Widemean.Numerics.Sampling;

namespace Widemean.Numerics.Methods.Papers;

/// <summary>
/// The tuples of samples that the leave-out variance averages over, in three families: four of the first group, four of the
/// second, and two of each. A family with more than <paramref name="MostOfFamily"/> is replaced by a random sample of that size.
/// </summary>
internal sealed record TupleBudget(int MostOfFamily, long Seed)
{
    // Exact for 36 + 36 samples up to 77,000 features, and for 47 + 47 up to 26,000.
    private const double MostProducts = 4e10;
    private const int MostTuples = 1_600_000;

    public static TupleBudget For(int[] sizes, int features, long seed)
    {
        var allowed = Math.Clamp(MostProducts / features, 30_000, MostTuples);
        return new(AllCounts(sizes).Sum() <= allowed ? MostTuples : (int)Math.Min(allowed / 3, 150_000), seed);
    }

    public static double[] AllCounts(int[] sizes)
    {
        static double Pairs(double n) => n * (n - 1) / 2;

        return [Pairs(sizes[0]) * Pairs(sizes[0] - 2) / 6, Pairs(sizes[1]) * Pairs(sizes[1] - 2) / 6, Pairs(sizes[0]) * Pairs(sizes[1])];
    }

    public int[] Counts(int[] sizes) => Array.ConvertAll(AllCounts(sizes), count => (int)Math.Min(count, MostOfFamily));

    /// <summary>For each family, its tuples one after another, as places among all samples.</summary>
    public int[][] List(int[] sizes)
    {
        var all = AllCounts(sizes);
        var counts = Counts(sizes);
        Range first = ..sizes[0], second = sizes[0]..(sizes[0] + sizes[1]);
        (Range Left, Range Right)[] families = [(first, first), (second, second), (first, second)];
        return [.. families.Select((family, index) => counts[index] < all[index]
            ? Sample(family.Left, family.Right, counts[index], new(Seed, Streams.Tuples, index))
            : Enumerate(family.Left, family.Right, counts[index]))];
    }

    private static int[] Enumerate(Range left, Range right, int count)
    {
        var tuples = new int[4 * count];
        var next = 0;
        for (var a = left.Start.Value; a < left.End.Value; a++)
        {
            for (var b = a + 1; b < left.End.Value; b++)
            {
                for (var c = Math.Max(b + 1, right.Start.Value); c < right.End.Value; c++)
                {
                    for (var d = c + 1; d < right.End.Value; d++)
                    {
                        tuples[next++] = a;
                        tuples[next++] = b;
                        tuples[next++] = c;
                        tuples[next++] = d;
                    }
                }
            }
        }

        return tuples;
    }

    private static int[] Sample(Range left, Range right, int count, RandomStream random)
    {
        var tuples = new int[4 * count];
        for (var next = 0; next < tuples.Length; next++)
        {
            var from = next % 4 < 2 ? left : right;
            do
            {
                tuples[next] = from.Start.Value + random.NextInt(from.End.Value - from.Start.Value);
            }
            while (tuples.AsSpan((next - (next % 4))..next).Contains(tuples[next]));
        }

        return tuples;
    }
}
