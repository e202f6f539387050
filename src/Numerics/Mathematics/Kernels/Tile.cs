using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>What the tiles of one panel share.</summary>
/// <param name="Depth">How many terms each sum gains.</param>
/// <param name="Step">How far apart the terms of an operand lie.</param>
/// <param name="Stride">How far apart the rows of the sums lie.</param>
/// <param name="AheadStep">How many bytes the prefetching moves on.</param>
/// <param name="Adds">Whether the sums already hold earlier terms.</param>
internal readonly record struct TilePass(nint Depth, nint Step, nint Stride, nint AheadStep, bool Adds);

/// <summary>The register-blocked heart of every matrix product: up to 8 rows of 3 vectors, held in registers along the depth.</summary>
internal static unsafe class Tile<T>
    where T : struct, ILanes<T>
{
    private interface IShape
    {
        static abstract int Vectors { get; }

        static virtual bool IsCorner => false;
    }

    /// <summary>
    /// Puts left' right into <paramref name="target"/>, or adds it, for <see cref="ILanes{T}.TileRows"/> columns of the left
    /// operand and at least <paramref name="columns"/> of a strip of the right one. Every four steps it prefetches a line at
    /// <paramref name="ahead"/>, which moves on, so that memory and arithmetic work at once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply(double* left, double* right, int columns, double* target, byte* ahead, in TilePass pass)
    {
        if (columns > 2 * T.Count)
        {
            Multiply<Three>(left, right, target, ahead, pass);
        }
        else if (columns > T.Count)
        {
            Multiply<Two>(left, right, target, ahead, pass);
        }
        else
        {
            Multiply<One>(left, right, target, ahead, pass);
        }
    }

    /// <summary>The first two tiles of a strip with itself, of one vector and of two, which together fill the registers. A tile must be one vector high.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void MultiplyCorner(double* strip, double* target, byte* ahead, in TilePass pass) =>
        Multiply<Corner>(strip + T.Count, strip, target + (T.Count * pass.Stride), ahead, pass);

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
    private static void Multiply<TShape>(double* left, double* right, double* target, byte* ahead, in TilePass pass)
        where TShape : struct, IShape
    {
        Row<TShape> row0 = default, row1 = default, row2 = default, row3 = default, row4 = default, row5 = default, row6 = default, row7 = default;
        nint depth = pass.Depth, step = pass.Step, aheadStep = pass.AheadStep;
        for (; depth >= 4; depth -= 4, left += 4 * step, right += 4 * step, ahead += aheadStep)
        {
            Movement.Prefetch(ahead);
            Step(left, right, odd: false, ref row0, ref row1, ref row2, ref row3, ref row4, ref row5, ref row6, ref row7);
            Step(left + step, right + step, odd: true, ref row0, ref row1, ref row2, ref row3, ref row4, ref row5, ref row6, ref row7);
            Step(left + (2 * step), right + (2 * step), odd: false, ref row0, ref row1, ref row2, ref row3, ref row4, ref row5, ref row6, ref row7);
            Step(left + (3 * step), right + (3 * step), odd: true, ref row0, ref row1, ref row2, ref row3, ref row4, ref row5, ref row6, ref row7);
        }

        for (; depth > 0; depth--, left += step, right += step)
        {
            Step(left, right, odd: false, ref row0, ref row1, ref row2, ref row3, ref row4, ref row5, ref row6, ref row7);
        }

        if (pass.Adds)
        {
            Write(target, pass.Stride, add: true, row0, row1, row2, row3, row4, row5, row6, row7);
        }
        else
        {
            Write(target, pass.Stride, add: false, row0, row1, row2, row3, row4, row5, row6, row7);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Step<TShape>(
        double* left, double* right, bool odd,
        ref Row<TShape> row0, ref Row<TShape> row1, ref Row<TShape> row2, ref Row<TShape> row3,
        ref Row<TShape> row4, ref Row<TShape> row5, ref Row<TShape> row6, ref Row<TShape> row7)
        where TShape : struct, IShape
    {
        var first = T.Load(right);
        var second = TShape.Vectors > 1 ? T.Load(right + T.Count) : default;
        var third = TShape.Vectors > 2 ? T.Load(right + (2 * T.Count)) : default;
        row0.Add(left, first, second, third, odd);
        row1.Add(left + 1, first, second, third, odd);
        row2.Add(left + 2, first, second, third, odd);
        if (T.TileRows > 3)
        {
            row3.Add(left + 3, first, second, third, odd);
        }

        if (T.TileRows > 4)
        {
            row4.Add(left + 4, first, second, third, odd);
            row5.Add(left + 5, first, second, third, odd);
            row6.Add(left + 6, first, second, third, odd);
            row7.Add(left + 7, first, second, third, odd);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Write<TShape>(
        double* target, nint stride, bool add,
        in Row<TShape> row0, in Row<TShape> row1, in Row<TShape> row2, in Row<TShape> row3,
        in Row<TShape> row4, in Row<TShape> row5, in Row<TShape> row6, in Row<TShape> row7)
        where TShape : struct, IShape
    {
        row0.Write(target, stride, add);
        row1.Write(target + stride, stride, add);
        row2.Write(target + (2 * stride), stride, add);
        if (T.TileRows > 3)
        {
            row3.Write(target + (3 * stride), stride, add);
        }

        if (T.TileRows > 4)
        {
            row4.Write(target + (4 * stride), stride, add);
            row5.Write(target + (5 * stride), stride, add);
            row6.Write(target + (6 * stride), stride, add);
            row7.Write(target + (7 * stride), stride, add);
        }
    }

    // In a corner, the third sum is that of the row one tile higher.
    private struct Row<TShape>()
        where TShape : struct, IShape
    {
        private T _first = default;
        private T _second = default;
        private T _third = default;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(double* value, T first, T second, T third, bool odd)
        {
            var factor = T.Broadcast(*value);

            // With one vector there would be too few sums to hide a multiply-add's latency, so odd steps have their own.
            if (TShape.Vectors == 1 && odd)
            {
                _second.AddProduct(factor, first);
                return;
            }

            _first.AddProduct(factor, first);
            if (TShape.Vectors > 1)
            {
                _second.AddProduct(factor, second);
            }

            if (TShape.Vectors > 2)
            {
                _third.AddProduct(factor, third);
            }
            else if (TShape.IsCorner)
            {
                _third.AddProduct(T.Broadcast(value[-T.Count]), first);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Write(double* target, nint stride, bool add)
        {
            Write(TShape.Vectors == 1 ? _first + _second : _first, target, add);
            if (TShape.Vectors > 1)
            {
                Write(_second, target + T.Count, add);
            }

            if (TShape.Vectors > 2 || TShape.IsCorner)
            {
                Write(_third, TShape.IsCorner ? target - (T.Count * stride) : target + (2 * T.Count), add);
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

    private readonly struct One : IShape
    {
        public static int Vectors => 1;
    }

    private readonly struct Two : IShape
    {
        public static int Vectors => 2;
    }

    private readonly struct Three : IShape
    {
        public static int Vectors => 3;
    }

    private readonly struct Corner : IShape
    {
        public static int Vectors => 2;

        public static bool IsCorner => true;
    }
}
