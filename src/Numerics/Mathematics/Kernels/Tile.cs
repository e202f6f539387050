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
    /// panel and at least <paramref name="columns"/> of a strip of the right one. Every four steps it prefetches a line, at
    /// <paramref name="ahead"/> and then <paramref name="aheadStep"/> bytes further on, so that memory and arithmetic work at once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply(double* left, double* right, int columns, int depth, double* target, int stride, bool add, byte* ahead, int aheadStep)
    {
        if (columns > 2 * T.Count)
        {
            Multiply<Three>(left, right, depth, ahead, aheadStep, target, stride, add);
        }
        else if (columns > T.Count)
        {
            Multiply<Two>(left, right, depth, ahead, aheadStep, target, stride, add);
        }
        else
        {
            Multiply<One>(left, right, depth, ahead, aheadStep, target, stride, add);
        }
    }

    /// <summary>Starts loading the sums that a tile will add to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Prefetch(double* target, nint stride)
    {
        for (var row = 0; row < T.TileRows; row++)
        {
            Movement.Prefetch(target + (row * stride), (3 * T.Count) + 4);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Multiply<TVectors>(double* left, double* right, nint depth, byte* ahead, nint aheadStep, double* target, nint stride, bool add)
        where TVectors : struct, IVectors
    {
        Row<TVectors> row0 = default, row1 = default, row2 = default, row3 = default, row4 = default, row5 = default, row6 = default, row7 = default;
        for (; depth >= 4; depth -= 4, left += 12 * T.Count, right += 12 * T.Count, ahead += aheadStep)
        {
            Movement.Prefetch(ahead);
            Step(left, right, 0, ref row0, ref row1, ref row2, ref row3, ref row4, ref row5, ref row6, ref row7);
            Step(left, right, 3 * T.Count, ref row0, ref row1, ref row2, ref row3, ref row4, ref row5, ref row6, ref row7);
            Step(left, right, 6 * T.Count, ref row0, ref row1, ref row2, ref row3, ref row4, ref row5, ref row6, ref row7);
            Step(left, right, 9 * T.Count, ref row0, ref row1, ref row2, ref row3, ref row4, ref row5, ref row6, ref row7);
        }

        for (; depth > 0; depth--, left += 3 * T.Count, right += 3 * T.Count)
        {
            Step(left, right, 0, ref row0, ref row1, ref row2, ref row3, ref row4, ref row5, ref row6, ref row7);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step<TVectors>(
        double* left, double* right, nint at,
        ref Row<TVectors> row0, ref Row<TVectors> row1, ref Row<TVectors> row2, ref Row<TVectors> row3,
        ref Row<TVectors> row4, ref Row<TVectors> row5, ref Row<TVectors> row6, ref Row<TVectors> row7)
        where TVectors : struct, IVectors
    {
        var odd = at % (6 * T.Count) != 0;
        var first = T.Load(right + at);
        var second = TVectors.Count > 1 ? T.Load(right + at + T.Count) : default;
        var third = TVectors.Count > 2 ? T.Load(right + at + (2 * T.Count)) : default;
        row0.Add(left[at], first, second, third, odd);
        row1.Add(left[at + 1], first, second, third, odd);
        row2.Add(left[at + 2], first, second, third, odd);
        if (T.TileRows > 3)
        {
            row3.Add(left[at + 3], first, second, third, odd);
        }

        if (T.TileRows > 4)
        {
            row4.Add(left[at + 4], first, second, third, odd);
            row5.Add(left[at + 5], first, second, third, odd);
            row6.Add(left[at + 6], first, second, third, odd);
            row7.Add(left[at + 7], first, second, third, odd);
        }
    }

    private struct Row<TVectors>()
        where TVectors : struct, IVectors
    {
        private T _first = default;
        private T _second = default;
        private T _third = default;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double value, T first, T second, T third, bool odd)
        {
            var factor = T.Broadcast(value);

            // With one vector there would be too few sums to hide a multiply-add's latency, so odd steps have their own.
            if (TVectors.Count == 1 && odd)
            {
                _second.AddProduct(factor, first);
                return;
            }

            _first.AddProduct(factor, first);
            if (TVectors.Count > 1)
            {
                _second.AddProduct(factor, second);
            }

            if (TVectors.Count > 2)
            {
                _third.AddProduct(factor, third);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Write(double* target, bool add)
        {
            Write(TVectors.Count == 1 ? _first + _second : _first, target, add);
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
