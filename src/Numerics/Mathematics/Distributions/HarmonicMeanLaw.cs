using MathNet.Numerics.Integration;

namespace Widemean.Numerics.Distributions;

/// <summary>
/// Minus the base-10 logarithm of the harmonic mean of three independent p-values (Good 1958; Wilson 2019). One small p-value
/// dominates the mean, so its tail barely changes when they are dependent, and is that of one p-value when they are equal.
/// </summary>
internal sealed record HarmonicMeanLaw : NullLaw
{
    private const int Nodes = 32;

    // Beyond this sum of reciprocals, the first two terms of the tail's expansion are exact to 1e-14.
    private const double LogFarSum = 18;

    /// <summary>The statistic, from the natural logarithms of the three p-values.</summary>
    public static double Statistic(double[] logP)
    {
        var least = logP.Min();
        return (Math.Log(logP.Average(one => Math.Exp(least - one))) - least) / Special.Ln10;
    }

    public override double LogTail(double statistic)
    {
        var logSum = Math.Log(3) + (statistic * Special.Ln10);
        return statistic <= 0 ? 0
            : logSum > LogFarSum ? Math.Log(3) - logSum + (2 * logSum * Math.Exp(-logSum))
            : Math.Min(0, Math.Log(TailOfThree(Math.Exp(logSum))));
    }

    private static double TailOfTwo(double sum) => (2 / sum) + (2 * Math.Log(sum - 1) / (sum * sum));

    // The first reciprocal x has density 1 / x^2. The integrand peaks at both ends, so each half is taken on a log scale from its end.
    private static double TailOfThree(double sum)
    {
        double Integrand(double x) => TailOfTwo(sum - x) / (x * x);

        var logMiddle = Math.Log((sum - 1) / 2);
        var near = GaussLegendreRule.Integrate(t => Math.Exp(t) * Integrand(Math.Exp(t)), 0, logMiddle, Nodes);
        var far = GaussLegendreRule.Integrate(t => Math.Exp(t) * Integrand(sum - 1 - Math.Exp(t)), 0, logMiddle, Nodes);
        return near + far + (1 / (sum - 2));
    }
}
