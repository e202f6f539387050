using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>The Householder reflection that turns a group's n values into their mean and n - 1 residuals.</summary>
internal static unsafe class GroupCentring
{
    // From place k on, a vector of these keeps its last k + lanes - 8 lanes.
    private static ReadOnlySpan<long> Masks => [0, 0, 0, 0, 0, 0, 0, 0, -1, -1, -1, -1, -1, -1, -1, -1];

    /// <summary>Writes the residuals, and gives their sum of squares.</summary>
    /// <param name="values">The group's values.</param>
    /// <param name="size">n.</param>
    /// <param name="lastShare">1 / (sqrt(n) + 1).</param>
    /// <param name="residuals">Where the residuals go, apart from the values.</param>
    /// <param name="mean">The mean less the first value. Differences from a value of the data are exact, so a large level costs no digits and a
    /// constant gives zeros.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Reflect<T>(double* values, int size, double lastShare, double* residuals, out double mean)
        where T : struct, ILanes<T>
    {
        var origin = values[0];
        var count = size - 1;
        if (count < T.Count)
        {
            return ReflectFew(values, size, lastShare, residuals, out mean);
        }

        // The last vector overlaps the one before it, and a mask keeps the lanes that are new.
        var whole = (count - 1) & -T.Count;
        var last = count - T.Count;
        T fresh;
        fixed (long* masks = Masks)
        {
            fresh = T.Load((double*)masks + 8 - T.Count + count - whole);
        }

        var origins = T.Broadcast(origin);
        var tail = T.Load(values + last) - origins;

        // Each sum is split in two, because the loops wait for their additions.
        T sum = tail & fresh, other = default;
        for (nint at = 0; at < whole; at += T.Count)
        {
            (sum, other) = (other + (T.Load(values + at) - origins), sum);
        }

        var excess = values[count] - origin;
        mean = ((sum + other).Sum() + excess) / size;
        var shift = T.Broadcast(mean + ((excess - mean) * lastShare));
        tail -= shift;
        (sum, other) = ((tail * tail) & fresh, default);
        for (nint at = 0; at < whole; at += T.Count)
        {
            var residual = T.Load(values + at) - origins - shift;
            residual.Store(residuals + at);
            (sum, other) = (other + (residual * residual), sum);
        }

        tail.Store(residuals + last);
        return (sum + other).Sum();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ReflectFew(double* values, int size, double lastShare, double* residuals, out double mean)
    {
        double origin = values[0], sum = 0, squares = 0;
        for (var member = 1; member < size; member++)
        {
            sum += values[member] - origin;
        }

        mean = sum / size;
        var shift = mean + ((values[size - 1] - origin - mean) * lastShare);
        for (var member = 0; member < size - 1; member++)
        {
            var residual = residuals[member] = values[member] - origin - shift;
            squares += residual * residual;
        }

        return squares;
    }
}
