using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>A product in single precision of six rows with two vectors of columns, held in registers along the depth.</summary>
internal static unsafe class SingleTile
{
    public const int Rows = 6;

    /// <summary>
    /// Puts the product into <paramref name="target"/>, or adds it. The rows of <paramref name="left"/> lie <paramref name="stride"/> apart,
    /// and those of <paramref name="right"/> and the target four vectors.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Multiply<T>(float* left, nint stride, double* right, int depth, double* target, bool add)
        where T : struct, ILanes<T>
    {
        Row<T> row0 = default, row1 = default, row2 = default, row3 = default, row4 = default, row5 = default;
        var lower = left + (3 * stride);
        var twoRows = 2 * stride;
        for (var end = left + depth; left < end; left++, lower++, right += 4 * T.Count)
        {
            T first = T.Load(right), second = T.Load(right + T.Count);
            row0.Add(left[0], first, second);
            row1.Add(left[stride], first, second);
            row2.Add(left[twoRows], first, second);
            row3.Add(lower[0], first, second);
            row4.Add(lower[stride], first, second);
            row5.Add(lower[twoRows], first, second);
        }

        row0.Write(target, add);
        row1.Write(target + (4 * T.Count), add);
        row2.Write(target + (8 * T.Count), add);
        row3.Write(target + (12 * T.Count), add);
        row4.Write(target + (16 * T.Count), add);
        row5.Write(target + (20 * T.Count), add);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTo<T>(double* target, T values)
        where T : struct, ILanes<T>
    {
        var sum = T.Load(target);
        sum.AddSingleProduct(values, T.BroadcastSingle(1));
        sum.Store(target);
    }

    private struct Row<T>()
        where T : struct, ILanes<T>
    {
        private T _first = default;
        private T _second = default;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(float value, T first, T second)
        {
            var factor = T.BroadcastSingle(value);
            _first.AddSingleProduct(factor, first);
            _second.AddSingleProduct(factor, second);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Write(double* target, bool add)
        {
            if (add)
            {
                AddTo(target, _first);
                AddTo(target + T.Count, _second);
                return;
            }

            _first.Store(target);
            _second.Store(target + T.Count);
        }
    }
}
