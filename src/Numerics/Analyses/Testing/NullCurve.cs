using Widemean.Numerics.Distributions;

namespace Widemean.Numerics.Testing;

/// <summary>The density of a statistic under the null hypothesis, between its 0.1% and 99.9% points.</summary>
/// <param name="Method">The id of the method.</param>
/// <param name="From">Where the first bin starts.</param>
/// <param name="To">Where the last bin ends.</param>
/// <param name="Density">The mean density in each of equal bins.</param>
/// <param name="TwoSided">Whether both tails count against the null hypothesis.</param>
internal sealed record NullCurve(string Method, double From, double To, double[] Density, bool TwoSided)
{
    private const int Bins = 96;
    private const double Tail = 1e-3;

    /// <summary>The curve, or null where the law is too narrow to draw, or has no density.</summary>
    public static NullCurve? Of(string method, NullLaw law, double statistic)
    {
        if (!law.HasDensity)
        {
            return null;
        }

        var from = Quantile(law, statistic, 1 - Tail);
        var to = Quantile(law, statistic, Tail);
        var step = (to - from) / Bins;
        if (!double.IsFinite(step) || step <= 1e-12 * Math.Abs(to))
        {
            return null;
        }

        var tails = Enumerable.Range(0, Bins + 1).Select(edge => Math.Exp(law.LogTail(from + (edge * step)))).ToArray();
        double[] density = [.. tails.Zip(tails.Skip(1), (left, right) => Math.Max(0, left - right) / step)];
        return Array.TrueForAll(density, double.IsFinite) && density.Max() > 0 ? new(method, from, to, density, law.Extremity(-1) > 0) : null;
    }

    // Steps double away from the observed statistic until they pass the point, and bisection closes in on it.
    private static double Quantile(NullLaw law, double start, double tail)
    {
        double Excess(double at) => Math.Exp(law.LogTail(at)) - tail;

        var rising = Excess(start) > 0;
        var near = start;
        var far = start;
        for (var step = Math.Max(Math.Abs(start), 1e-6 * law.Unit) / 4; double.IsFinite(far) && step > 0 && (Excess(far) > 0) == rising; step *= 2)
        {
            near = far;
            far = start + (rising ? step : -step);
        }

        var middle = (near + far) / 2;
        while (double.IsFinite(middle) && middle != near && middle != far && Excess(middle) is var excess && !(Math.Abs(excess) < Tail / 20))
        {
            if ((excess > 0) == rising)
            {
                near = middle;
            }
            else
            {
                far = middle;
            }

            middle = (near + far) / 2;
        }

        return middle;
    }
}
