namespace Widemean.Numerics.Distributions;

/// <summary>
/// Natural logarithms of upper tails, to about 1e-12 relative however small the tail. Math.NET's tails underflow near
/// 1e-300, and some are 1 - CDF. A complement is taken here only of a lower tail that is itself the smaller part.
/// </summary>
internal static class LogTails
{
    private const double Tolerance = 1e-15;

    public static double Normal(double z)
    {
        var beyond = Gamma(0.5, z * z / 2) - Math.Log(2);
        return z >= 0 ? beyond : Special.LogOneMinusExp(beyond);
    }

    public static double ChiSquare(double x, double degreesOfFreedom) => Gamma(degreesOfFreedom / 2, x / 2);

    public static double F(double x, double numeratorDf, double denominatorDf)
    {
        var total = denominatorDf + (numeratorDf * x);
        return x <= 0 ? 0 : Beta(denominatorDf / 2, numeratorDf / 2, denominatorDf / total, numeratorDf * x / total);
    }

    /// <summary>The base-10 logarithm of a p-value from its natural one. Adding zero turns -0 into 0.</summary>
    public static double ToLog10(double logP) => (logP / Special.Ln10) + 0.0;

    /// <summary>A p-value from its base-10 logarithm; below the range of a double, the smallest double.</summary>
    public static double FromLog10(double log10P) => Math.Max(Math.Pow(10, log10P), double.Epsilon);

    private static double Gamma(double a, double x)
    {
        if (!(a > 0) || !double.IsFinite(a + x))
        {
            return double.NaN;
        }

        if (x <= 0)
        {
            return 0;
        }

        if (a > 1e10 && x < 1.001 * a)
        {
            // The series needs sqrt(a) terms, and the Wilson-Hilferty cube root is exact to 1/a.
            var logRatio = Special.Log1P((x - a) / a) / 3;
            return Normal(((2 * Math.Sinh(logRatio / 2) * Math.Exp(logRatio / 2)) + (1 / (9 * a))) * 3 * Math.Sqrt(a));
        }

        // x^a e^-x / Gamma(a)
        var logFactor = Special.LogRatioLessExcess(a, x) + (Math.Log(a) / 2) - Special.HalfLogTwoPi - Special.StirlingRemainder(a);
        if (x >= a + 1)
        {
            return logFactor - Math.Log(ContinuedFraction(x + 1 - a, k => (k * (a - k), x + 1 - a + (2 * k))));
        }

        double term = 1 / a, sum = term;
        for (var k = 1; term > sum * 1e-17; k++)
        {
            term *= x / (a + k);
            sum += term;
        }

        return Special.LogOneMinusExp(Math.Min(0, logFactor + Math.Log(sum)));
    }

    // The regularised incomplete beta function at x, given also y = 1 - x.
    private static double Beta(double a, double b, double x, double y)
    {
        if (!(a > 0 && b > 0) || !double.IsFinite(a + b + x + y))
        {
            return double.NaN;
        }

        return x <= (a + 1) / (a + b + 2) ? SmallBeta(a, b, x, y) : Special.LogOneMinusExp(Math.Min(0, SmallBeta(b, a, y, x)));
    }

    private static double SmallBeta(double a, double b, double x, double y)
    {
        // x^a y^b / B(a, b)
        var logFactor = Special.LogRatioLessExcess(a, x * (a + b)) + Special.LogRatioLessExcess(b, y * (a + b))
            + (Math.Log(a * b / (a + b)) / 2) - Special.HalfLogTwoPi
            + Special.StirlingRemainder(a + b) - Special.StirlingRemainder(a) - Special.StirlingRemainder(b);
        var fraction = ContinuedFraction(1, k =>
        {
            var m = Math.Floor(k / 2);
            return ((k % 2 == 0 ? m * (b - m) : -(a + m) * (a + b + m)) * x / ((a + k - 1) * (a + k)), 1);
        });
        return logFactor - Math.Log(a * fraction);
    }

    // start + a1 / (b1 + a2 / (b2 + ...)), by Lentz's method.
    private static double ContinuedFraction(double start, Func<double, (double Numerator, double Denominator)> term)
    {
        double value = start, forward = start, backward = 0, change = 0;
        for (var k = 1; Math.Abs(change - 1) > Tolerance && k < 10_000_000; k++)
        {
            var (numerator, denominator) = term(k);
            backward = 1 / NonZero(denominator + (numerator * backward));
            forward = NonZero(denominator + (numerator / forward));
            change = forward * backward;
            value *= change;
        }

        return value;

        static double NonZero(double x) => x == 0 ? 1e-300 : x;
    }
}
