using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Designs;

/// <summary>Natural cubic splines with knots at the quantiles and ends of the data: with the constant, the span of R's <c>ns(x, df)</c>.</summary>
internal static class NaturalSpline
{
    /// <summary>So many columns that are zero at the least value (Hastie, Tibshirani and Friedman 2009, eq. 5.4); fewer where knots coincide.</summary>
    public static double[][] Columns(double[] values, int degreesOfFreedom)
    {
        var least = values.Min();
        var range = values.Max() - least;
        var scaled = Array.ConvertAll(values, value => range > 0 ? (value - least) / range : 0);
        double[] scratch = [.. scaled];
        double[] knots = [.. Enumerable.Range(0, degreesOfFreedom)
            .Select(knot => OrderStatistics.Quantile(scratch, (double)knot / degreesOfFreedom)).Where(knot => knot < 1).Distinct()];
        return [scaled, .. knots[..^1].Select(knot => Array.ConvertAll(scaled, value => Truncated(value, knot) - Truncated(value, knots[^1])))];

        static double Truncated(double value, double knot) => value > knot ? (value - knot) * (value - knot) * (value - knot) / (1 - knot) : 0;
    }
}
