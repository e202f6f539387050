namespace Widemean.Numerics.Tests.Sampling;

internal static class Fit
{
    /// <summary>Kolmogorov's test at level 0.0007, and the counts in both far tails within 4.5 standard errors.</summary>
    public static void Follows(double[] draws, Func<double, double> cdf)
    {
        var uniform = Array.ConvertAll(draws, draw => cdf(draw));
        Array.Sort(uniform);
        var distance = uniform.Select((value, rank) => Math.Abs(value - ((rank + 0.5) / uniform.Length))).Max();
        Assert.InRange(distance * Math.Sqrt(uniform.Length), 0, 2);
        Assert.DoesNotContain(double.NaN, uniform);

        const double Expected = 100;
        Close.Within(Expected, uniform.Count(value => value < Expected / uniform.Length), 45);
        Close.Within(Expected, uniform.Count(value => value > 1 - (Expected / uniform.Length)), 45);
    }
}
