using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>The register-blocked heart of every matrix product: up to 8 rows of 3 vectors, held in registers along the depth.</summary>
internal static unsafe class Tile<T>
    where T : struct, ILanes<T>
{
    private interface IVectors
    {
        static abstract int Count { get; }
    }

    /// <summary>
    /// Puts left' right into <paramref name="target"/>, or adds it, for <see cref="ILanes{T}.TileRows"/> columns of the left
    /// panel and at least <paramref name="columns"/> of a strip of the right one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply(double* left, double* right, int columns, int depth, double* target, int stride, bool add)
    {
        if (columns > 2 * T.Count)
        {
            Multiply<Three>(left, right, depth, target, stride, add);
        }
        else if (columns > T.Count)
        {
            Multiply<Two>(left, right, depth, target, stride, add);
        }
        else
        {
            Multiply<One>(left, right, depth, target, stride, add);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Multiply<TVectors>(double* left, double* right, int depth, double* target, nint stride, bool add)
        where TVectors : struct, IVectors
    {
        Row<TVectors> row0 = default, row1 = default, row2 = default, row3 = default, row4 = default, row5 = default, row6 = default, row7 = default;
        for (var end = right + (depth * 3 * T.Count); right < end; left += 3 * T.Count, right += 3 * T.Count)
        {
            var first = T.Load(right);
            var second = TVectors.Count > 1 ? T.Load(right + T.Count) : default;
            var third = TVectors.Count > 2 ? T.Load(right + (2 * T.Count)) : default;
            row0.Add(left[0], first, second, third);
            row1.Add(left[1], first, second, third);
            row2.Add(left[2], first, second, third);
            if (T.TileRows > 3)
            {
                row3.Add(left[3], first, second, third);
            }

            if (T.TileRows > 4)
            {
                row4.Add(left[4], first, second, third);
                row5.Add(left[5], first, second, third);
                row6.Add(left[6], first, second, third);
                row7.Add(left[7], first, second, third);
            }
        }

        row0.Write(target, add);
        row1.Write(target + stride, add);
        row2.Write(target + (2 * stride), add);
        if (T.TileRows > 3)
        {
            row3.Write(target + (3 * stride), add);
        }

        if (T.TileRows > 4)
        {
            row4.Write(target + (4 * stride), add);
            row5.Write(target + (5 * stride), add);
            row6.Write(target + (6 * stride), add);
            row7.Write(target + (7 * stride), add);
        }
    }

    private struct Row<TVectors>
        where TVectors : struct, IVectors
    {
        private T _first;
        private T _second;
        private T _third;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double value, T first, T second, T third)
        {
            var factor = T.Broadcast(value);
            _first = T.MultiplyAdd(factor, first, _first);
            if (TVectors.Count > 1)
            {
                _second = T.MultiplyAdd(factor, second, _second);
            }

            if (TVectors.Count > 2)
            {
                _third = T.MultiplyAdd(factor, third, _third);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Write(double* target, bool add)
        {
            Write(_first, target, add);
            if (TVectors.Count > 1)
            {
                Write(_second, target + T.Count, add);
            }

            if (TVectors.Count > 2)
            {
                Write(_third, target + (2 * T.Count), add);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Write(T sum, double* target, bool add)
        {
            if (add)
            {
                sum += T.Load(target);
            }

            sum.Store(target);
        }
    }

    private readonly struct One : IVectors
    {
        public static int Count => 1;
    }

    private readonly struct Two : IVectors
    {
        public static int Count => 2;
    }

    private readonly struct Three : IVectors
    {
        public static int Count => 3;
    }
}
