using System.Diagnostics;
using System.Runtime.CompilerServices;
using Widemean.Numerics.Kernels;

namespace Widemean.Benchmarks.Kernels;

/// <summary>The most that one core can do: twelve independent chains of multiply-adds that never leave the registers.</summary>
internal sealed class FmaPeak(int rounds) : IKernel
{
    private const int Steps = 5_000_000;

    public double FlopsPerSecond { get; private set; }

    /// <summary>Kept so that the loop cannot be dropped.</summary>
    public double Result { get; private set; }

    /// <summary>The best of some rounds, each of about ten milliseconds.</summary>
    public static double Measure(int rounds = 15)
    {
        var peak = new FmaPeak(rounds);
        Lanes.Run(peak);
        return peak.FlopsPerSecond;
    }

    public void Run<T>()
        where T : struct, ILanes<T>
    {
        for (var round = 0; round < rounds; round++)
        {
            var clock = Stopwatch.StartNew();
            Result += Chains<T>(1e-9 * round);
            FlopsPerSecond = Math.Max(FlopsPerSecond, 2.0 * 12 * T.Count * Steps / clock.Elapsed.TotalSeconds);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Chains<T>(double seed)
        where T : struct, ILanes<T>
    {
        T x = T.Broadcast(seed), a = x + x, b = a + x, c = b + x, d = c + x, e = d + x, f = e + x, g = f + x, h = g + x, i = h + x, j = i + x, k = j + x, l = k + x;
        for (var step = 0; step < Steps; step++)
        {
            (a, b, c, d) = (T.MultiplyAdd(x, x, a), T.MultiplyAdd(x, x, b), T.MultiplyAdd(x, x, c), T.MultiplyAdd(x, x, d));
            (e, f, g, h) = (T.MultiplyAdd(x, x, e), T.MultiplyAdd(x, x, f), T.MultiplyAdd(x, x, g), T.MultiplyAdd(x, x, h));
            (i, j, k, l) = (T.MultiplyAdd(x, x, i), T.MultiplyAdd(x, x, j), T.MultiplyAdd(x, x, k), T.MultiplyAdd(x, x, l));
        }

        return (a + b + c + d + e + f + g + h + i + j + k + l).Sum();
    }
}
