using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Widemean.Numerics.Kernels;

/// <summary>
/// Normal and exponential draws, sixteen at a time, from four xoshiro256++ generators side by side. Drawing would otherwise
/// be most of a simulation's time. Only exactly rounded operations are used, so a processor without 256-bit vectors, on which
/// the runtime splits them, gives the same bits.
/// </summary>
internal static class RandomKernel
{
    public const int StateWords = 16;

    private const int Batch = 16;
    private const int Chunk = 32 * Batch;

    /// <summary>The transform of Box and Muller (1958), in single precision.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillNormal(ReadOnlySpan<ulong> state, Span<double> values)
    {
        var lanes = new Lanes(state);
        Span<Vector256<float>> draws = stackalloc Vector256<float>[Chunk / 8];
        for (var start = 0; start < values.Length; start += Chunk)
        {
            // Short loops, because one long chain of dependent operations leaves the processor idle.
            var count = Math.Min(Chunk, values.Length - start);
            var vectors = 2 * ((count + Batch - 1) / Batch);
            for (var index = 0; index < vectors; index++)
            {
                draws[index] = lanes.Next().AsSingle();
            }

            for (var index = 0; index < vectors; index += 2)
            {
                var exponential = Exponential(draws[index].AsInt32());
                draws[index] = Vector256.Sqrt(exponential + exponential);
            }

            for (var index = 0; index < vectors; index += 2)
            {
                var (x, y) = OnCircle(draws[index + 1].AsInt32());
                draws[index + 1] = draws[index] * y;
                draws[index] *= x;
            }

            Widen(draws, values.Slice(start, count));
        }
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillExponential(ReadOnlySpan<ulong> state, Span<double> values)
    {
        var lanes = new Lanes(state);
        Span<Vector256<float>> draws = stackalloc Vector256<float>[Chunk / 8];
        for (var start = 0; start < values.Length; start += Chunk)
        {
            var count = Math.Min(Chunk, values.Length - start);
            for (var index = 0; index < (count + 7) / 8; index++)
            {
                draws[index] = Exponential(lanes.Next());
            }

            Widen(draws, values.Slice(start, count));
        }
    }

    // -ln u for u = (31 bits + 1/2) / 2^31, kept below one. With u = 2^e m and m near one, ln m = 2 atanh((m - 1) / (m + 1)).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Exponential(Vector256<int> bits)
    {
        var rootHalf = Vector256.Create(0x3F3504F3);
        var scaled = Vector256.Min((Vector256.ConvertToSingle(bits >>> 1) + Of(0.5f)).AsInt32(), Vector256.Create(0x4EFFFFFF)) - rootHalf;
        var exponent = Vector256.ConvertToSingle(Vector256.Create(31) - (scaled >> 23));
        var mantissa = ((scaled & Vector256.Create(0x007FFFFF)) + rootHalf).AsSingle();
        var ratio = (mantissa - Of(1)) / (mantissa + Of(1));
        var square = ratio * ratio;
        var series = Of(2) + (square * (Of(2f / 3) + (square * (Of(2f / 5) + (square * Of(2f / 7))))));
        return (exponent * Of(0.69314718f)) - (ratio * series);
    }

    // 24 bits give an angle within a quarter turn about zero; two more mirror it into the other quarters.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<float> X, Vector256<float> Y) OnCircle(Vector256<int> bits)
    {
        var angle = (Vector256.ConvertToSingle(bits >> 8) + Of(0.5f)) * Of(MathF.PI / (1 << 25));
        var square = angle * angle;
        var fourth = square * square;
        var sine = angle * (Of(1) - (square * Of(1f / 6)) + (fourth * (Of(1f / 120) - (square * Of(1f / 5040)) + (fourth * Of(1f / 362880)))));
        var cosine = Of(1) - (square * Of(0.5f)) + (fourth * (Of(1f / 24) - (square * Of(1f / 720)) + (fourth * Of(1f / 40320))));
        cosine ^= ((bits >> 6) << 31).AsSingle();
        var swap = (sine ^ cosine) & ((bits << 24) >> 31).AsSingle();
        return (cosine ^ swap, sine ^ swap);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Widen(ReadOnlySpan<Vector256<float>> draws, Span<double> values)
    {
        var wide = MemoryMarshal.Cast<double, Vector256<double>>(values);
        for (var index = 0; index < values.Length / 8; index++)
        {
            (wide[2 * index], wide[(2 * index) + 1]) = Vector256.Widen(draws[index]);
        }

        for (var index = values.Length & ~7; index < values.Length; index++)
        {
            values[index] = draws[index / 8][index % 8];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Of(float value) => Vector256.Create(value);

    private struct Lanes
    {
        private Vector256<ulong> _s0, _s1, _s2, _s3;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Lanes(ReadOnlySpan<ulong> state)
        {
            _s0 = Vector256.Create(state);
            _s1 = Vector256.Create(state[4..]);
            _s2 = Vector256.Create(state[8..]);
            _s3 = Vector256.Create(state[12..]);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector256<int> Next()
        {
            var sum = _s0 + _s3;
            var result = ((sum << 23) | (sum >>> 41)) + _s0;
            var shifted = _s1 << 17;
            _s2 ^= _s0;
            _s3 ^= _s1;
            _s1 ^= _s2;
            _s0 ^= _s3;
            _s2 ^= shifted;
            _s3 = (_s3 << 45) | (_s3 >>> 19);
            return result.AsInt32();
        }
    }
}
