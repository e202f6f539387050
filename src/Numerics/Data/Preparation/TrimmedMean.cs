using System.Buffers;
using System.Runtime.CompilerServices;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Preparation;

/// <summary>The trimmed mean of M-values, TMM (Robinson and Oshlack 2010).</summary>
internal static class TrimmedMean
{
    private const double TrimOfRatios = 0.3;
    private const double TrimOfLevels = 0.05;

    /// <summary>A sample's upper quartile, and the sum of the roots of its counts: what the reference sample is chosen by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double UpperQuartile, double SumOfRoots) Profile(double[] counts)
    {
        var present = new double[counts.Length];
        var length = 0;
        var roots = 0.0;
        foreach (var count in counts)
        {
            if (count >= 0)
            {
                present[length++] = count;
                roots += Math.Sqrt(count);
            }
        }

        return (OrderStatistics.Quantile(present.AsSpan(0, length), 0.75), roots);
    }

    /// <summary>The sample whose upper quartile over its library is nearest their mean; where most quartiles are zero, the fullest.</summary>
    public static int Reference((double UpperQuartile, double SumOfRoots)[] profiles, double[] libraries)
    {
        double[] shares = [.. profiles.Select((profile, sample) => profile.UpperQuartile / libraries[sample])];
        var mean = shares.Average();
        var samples = Enumerable.Range(0, shares.Length);
        return 2 * shares.Count(share => share == 0) > shares.Length
            ? samples.MaxBy(sample => profiles[sample].SumOfRoots)
            : samples.MinBy(sample => Math.Abs(shares[sample] - mean));
    }

    /// <summary>The base-2 logarithm of a sample's factor against the reference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double LogFactor(double[] counts, double library, double[] reference, double referenceLibrary)
    {
        var room = ArrayPool<double>.Shared.Rent(4 * counts.Length);
        var ratios = room.AsSpan(0, counts.Length);
        var levels = room.AsSpan(counts.Length, counts.Length);
        var variances = room.AsSpan(2 * counts.Length, counts.Length);
        var genes = 0;
        var largest = 0.0;
        for (var gene = 0; gene < counts.Length; gene++)
        {
            if (counts[gene] > 0 && reference[gene] > 0)
            {
                var share = counts[gene] / library;
                var referenceShare = reference[gene] / referenceLibrary;
                ratios[genes] = Math.Log2(share / referenceShare);
                levels[genes] = (Math.Log2(share) + Math.Log2(referenceShare)) / 2;
                variances[genes] = ((1 - share) / counts[gene]) + ((1 - referenceShare) / reference[gene]);
                largest = Math.Max(largest, Math.Abs(ratios[genes++]));
            }
        }

        var logFactor = largest < 1e-6 ? 0 : WeightedMean(ratios[..genes], levels[..genes], variances, room.AsSpan(3 * counts.Length, genes));
        ArrayPool<double>.Shared.Return(room);
        return double.IsFinite(logFactor) ? logFactor : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double WeightedMean(ReadOnlySpan<double> ratios, ReadOnlySpan<double> levels, ReadOnlySpan<double> variances, Span<double> scratch)
    {
        var (lowestRatio, highestRatio) = Untrimmed(ratios, TrimOfRatios, scratch);
        var (lowestLevel, highestLevel) = Untrimmed(levels, TrimOfLevels, scratch);
        var sum = 0.0;
        var precision = 0.0;
        for (var gene = 0; gene < ratios.Length; gene++)
        {
            if (ratios[gene] >= lowestRatio && ratios[gene] <= highestRatio && levels[gene] >= lowestLevel && levels[gene] <= highestLevel)
            {
                sum += ratios[gene] / variances[gene];
                precision += 1 / variances[gene];
            }
        }

        return sum / precision;
    }

    // Tied values share their average rank, so they are kept or trimmed together.
    private static (double Lowest, double Highest) Untrimmed(ReadOnlySpan<double> values, double trim, Span<double> scratch)
    {
        var trimmed = (int)(values.Length * trim);
        values.CopyTo(scratch);
        var lowest = OrderStatistics.Select(scratch, trimmed);
        var highest = OrderStatistics.Select(scratch[trimmed..], values.Length - 1 - (2 * trimmed));
        return (
            AverageRank(values, lowest) >= trimmed + 1 ? lowest : Math.BitIncrement(lowest),
            AverageRank(values, highest) <= values.Length - trimmed ? highest : Math.BitDecrement(highest));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double AverageRank(ReadOnlySpan<double> values, double value)
    {
        var below = 0;
        var tied = 0;
        foreach (var other in values)
        {
            below += other < value ? 1 : 0;
            tied += other == value ? 1 : 0;
        }

        return below + ((tied + 1) / 2.0);
    }
}
