using System.Numerics;
using System.Runtime.CompilerServices;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Sampling;

/// <summary>
/// Random numbers that depend on three numbers alone: the user's seed, what they are for, and a replicate. The generator is
/// xoshiro256++ (Blackman and Vigna 2021). System.Random is no use here: its seeded sequence has 31 bits of seed, and is slow.
/// </summary>
internal sealed class RandomStream
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    private ulong _s0, _s1, _s2, _s3;
    private double _spareNormal = double.NaN;

    public RandomStream(long seed, long stream, long index)
    {
        // Every step can be undone, so distinct triples give distinct states; two rounds make each word depend on all three.
        var a = (ulong)seed;
        var b = (ulong)stream;
        var c = (ulong)index;
        for (var round = 0; round < 2; round++)
        {
            a = Mix(a + c + Golden);
            b = Mix(b + a + Golden);
            c = Mix(c + b + Golden);
        }

        _s0 = a;
        _s1 = b;
        _s2 = c;
        _s3 = Mix(c + Golden) | 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextUInt64()
    {
        var result = BitOperations.RotateLeft(_s0 + _s3, 23) + _s0;
        var shifted = _s1 << 17;
        _s2 ^= _s0;
        _s3 ^= _s1;
        _s1 ^= _s2;
        _s0 ^= _s3;
        _s2 ^= shifted;
        _s3 = BitOperations.RotateLeft(_s3, 45);
        return result;
    }

    /// <summary>Uniform on [0, 1).</summary>
    public double NextDouble() => (long)(NextUInt64() >> 11) * (1.0 / (1L << 53));

    /// <summary>Uniform on 0 to <paramref name="bound"/> - 1, without bias (Lemire 2019).</summary>
    public int NextInt(int bound)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bound);
        ulong product;
        do
        {
            product = (NextUInt64() >> 32) * (uint)bound;
        }
        while ((uint)product < (uint)bound && (uint)product < (uint)-bound % (uint)bound);
        return (int)(product >> 32);
    }

    /// <summary>One standard normal draw in full precision, by Marsaglia's polar method.</summary>
    public double NextNormal()
    {
        if (!double.IsNaN(_spareNormal))
        {
            var spare = _spareNormal;
            _spareNormal = double.NaN;
            return spare;
        }

        double x, y, square;
        do
        {
            x = (2 * NextDouble()) - 1;
            y = (2 * NextDouble()) - 1;
            square = (x * x) + (y * y);
        }
        while (square is >= 1 or 0);
        var scale = Math.Sqrt(-2 * Math.Log(square) / square);
        _spareNormal = y * scale;
        return x * scale;
    }

    /// <summary>Standard normal draws in bulk. They have seven digits, and lie within 6.66 of zero.</summary>
    public void FillNormal(Span<double> values) => RandomKernel.FillNormal(Lanes(stackalloc ulong[RandomKernel.StateWords]), values);

    /// <summary>Positive exponential draws of mean one in bulk. They have seven digits, and lie below 22.2.</summary>
    public void FillExponential(Span<double> values) => RandomKernel.FillExponential(Lanes(stackalloc ulong[RandomKernel.StateWords]), values);

    public void Shuffle<T>(Span<T> items)
    {
        for (var last = items.Length - 1; last > 0; last--)
        {
            var other = NextInt(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }

    // The finaliser of SplitMix64 (Steele, Lea and Flood 2014).
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    private Span<ulong> Lanes(Span<ulong> state)
    {
        foreach (ref var word in state)
        {
            word = Mix(NextUInt64());
        }

        return state;
    }
}
