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

    /// <summary>R's default quantile, which interpolates between two order statistics. It reorders <paramref name="values"/>.</summary>
    public static double Quantile(Span<double> values, double share)
    {
        var position = share * (values.Length - 1);
        var rank = (int)position;
        var below = Select(values, rank);
        return position == rank ? below : below + ((position - rank) * (Select(values[(rank + 1)..], 0) - below));
    }
}
