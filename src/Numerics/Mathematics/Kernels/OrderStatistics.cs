using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>Order statistics without a sort. Math.NET's would add its own loading and compiling to every run on counts.</summary>
internal static class OrderStatistics
{
    /// <summary>The value of a rank, counted from zero, by Hoare's selection. It reorders <paramref name="values"/>, which hold no NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Select(Span<double> values, int rank)
    {
        var first = 0;
        var last = values.Length - 1;
        for (var round = 0; first < last; round++)
        {
            // Only an order made to defeat the pivots gets this far.
            if (round == 100)
            {
                values[first..(last + 1)].Sort();
                break;
            }

            var pivot = values[first + ((last - first) / 2)];
            var low = first;
            var high = last;
            while (low <= high)
            {
                while (values[low] < pivot)
                {
                    low++;
                }

                while (values[high] > pivot)
                {
                    high--;
                }

                if (low <= high)
                {
                    (values[low], values[high]) = (values[high], values[low]);
                    low++;
                    high--;
                }
            }

            first = high < rank ? low : first;
            last = rank < low ? high : last;
        }

        return values[rank];
    }

    /// <summary>
    /// Sorts numbers from 0 to <paramref name="bound"/> - 1 by their digits. On gene sets, Array.Sort spends its time on branches that cannot be
    /// predicted, and in native code on calls to a comparer.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SortBelow(Span<int> numbers, int bound)
    {
        Span<int> starts = stackalloc int[257];
        var spare = numbers.Length <= 1024 ? stackalloc int[numbers.Length] : new int[numbers.Length];
        for (var shift = 0; shift < 32 && bound >> shift > 0; shift += 8)
        {
            starts.Clear();
            foreach (var number in numbers)
            {
                starts[((number >> shift) & 255) + 1]++;
            }

            for (int digit = 1, sum = 0; digit < 256; digit++)
            {
                starts[digit] = sum += starts[digit];
            }

            foreach (var number in numbers)
            {
                spare[starts[(number >> shift) & 255]++] = number;
            }

            spare.CopyTo(numbers);
        }
    }

    /// <summary>R's default quantile, which interpolates between two order statistics. It reorders <paramref name="values"/>.</summary>
    public static double Quantile(Span<double> values, double share)
    {
        var position = share * (values.Length - 1);
        var rank = (int)position;
        var below = Select(values, rank);
        return position == rank ? below : below + ((position - rank) * (Select(values[(rank + 1)..], 0) - below));
    }
}
