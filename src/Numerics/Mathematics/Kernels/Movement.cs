using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Widemean.Numerics.Kernels;

/// <summary>Moving values about in ways that suit the caches.</summary>
internal static unsafe class Movement
{
    /// <summary>Starts loading values that will be needed soon. It is only a hint, so it does no harm if they move meanwhile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(ReadOnlySpan<double> values)
    {
        // The processor follows a longer run by itself.
        fixed (double* start = values)
        {
            Prefetch(start, Math.Min(values.Length + 7, 160));
        }
    }

    /// <summary>The same for any address, valid or not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(double* start, int length)
    {
        for (var at = 0; Sse.IsSupported && at < length; at += 8)
        {
            Sse.Prefetch0(start + at);
        }
    }

    /// <summary>The same for one line, which need come no nearer than the second-level cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(byte* line)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(line);
        }
    }

    /// <summary>Writes the transpose of a block, in strips of eight rows so that it fills whole cache lines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transpose(double* source, nint sourceStride, int rows, int columns, double* target, nint targetStride)
    {
        var row = 0;
        for (; row + 8 <= rows; row += 8)
        {
            double* from = source + (row * sourceStride), to = target + row;
            for (var column = 0; column < columns; column++, from++, to += targetStride)
            {
                Vector256.Create(from[0], from[sourceStride], from[2 * sourceStride], from[3 * sourceStride]).Store(to);
                Vector256.Create(from[4 * sourceStride], from[5 * sourceStride], from[6 * sourceStride], from[7 * sourceStride]).Store(to + 4);
            }
        }

        for (; row < rows; row++)
        {
            for (var column = 0; column < columns; column++)
            {
                target[(column * targetStride) + row] = source[(row * sourceStride) + column];
            }
        }
    }
}
