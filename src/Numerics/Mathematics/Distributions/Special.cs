namespace Widemean.Numerics.Distributions;

/// <summary>The functions that .NET and Math.NET lack, or compute with too little relative accuracy.</summary>
internal static class Special
{
    public const double Ln10 = 2.302585092994046;
    public const double HalfLogTwoPi = 0.9189385332046728;

    /// <summary>ln(1 + x) to a few units in the last place, by Kahan's correction; <see cref="double.LogP1"/> only adds and takes the logarithm.</summary>
    public static double Log1P(double x)
    {
        var sum = 1 + x;
        return sum == 1 ? x : double.IsInfinity(sum) ? sum : Math.Log(sum) * (x / (sum - 1));
    }

    /// <summary>ln(1 - e^x) for x at most 0, without cancellation at either end.</summary>
    public static double LogOneMinusExp(double x) => x < -0.693 ? Log1P(-Math.Exp(x)) : Math.Log(-2 * Math.Sinh(x / 2)) + (x / 2);

    /// <summary>ln Gamma(a) less Stirling's leading terms (a - 1/2) ln a - a + ln sqrt(2 pi); absolute error below 1e-14.</summary>
    public static double StirlingRemainder(double a)
    {
        var sum = 0.0;
        for (; a < 16; a++)
        {
            sum += ((a + 0.5) * Log1P(1 / a)) - 1;
        }

        var square = 1 / (a * a);
        return sum + ((1.0 / 12) - (((1.0 / 360) - (((1.0 / 1260) - (((1.0 / 1680) - (square / 1188)) * square)) * square)) * square)) / a;
    }

    /// <summary>The derivative of ln Gamma for positive x, by recurrence and its asymptotic series; absolute error below 1e-14.</summary>
    public static double Digamma(double x)
    {
        var sum = 0.0;
        for (; x < 20; x++)
        {
            sum -= 1 / x;
        }

        var square = 1 / (x * x);
        var series = (1.0 / 12) - (((1.0 / 120) - (((1.0 / 252) - (((1.0 / 240) - (square / 132)) * square)) * square)) * square);
        return sum + Math.Log(x) - (0.5 / x) - (series * square);
    }

    /// <summary>The x at which <see cref="Trigamma"/> is y. 1 / trigamma is nearly linear, so secants converge in a few steps (Smyth 2004).</summary>
    public static double InverseTrigamma(double y)
    {
        var previous = 0.5 + (1 / y);
        var x = Math.Max(1 / y, 1 / Math.Sqrt(y));
        for (var step = 0; step < 100 && Math.Abs(x - previous) > 1e-14 * x; step++)
        {
            var slope = ((1 / Trigamma(x)) - (1 / Trigamma(previous))) / (x - previous);
            previous = x;
            x += slope > 0 ? ((1 / y) - (1 / Trigamma(x))) / slope : 0;
        }

        return x;
    }

    /// <summary>The derivative of the digamma function, by recurrence and its asymptotic series; relative error below 1e-14.</summary>
    public static double Trigamma(double x)
    {
        var sum = 0.0;
        for (; x < 20; x++)
        {
            sum += 1 / (x * x);
        }

        var square = 1 / (x * x);
        var series = (1.0 / 6) - (((1.0 / 30) - (((1.0 / 42) - (((1.0 / 30) - (5 * square / 66)) * square)) * square)) * square);
        return sum + (1 / x) + (square / 2) + (series * square / x);
    }

    /// <summary>a ln(x / a) + a - x, which cancels badly when written so for x near a.</summary>
    public static double LogRatioLessExcess(double a, double x)
    {
        var excess = (x - a) / a;
        return Math.Abs(excess) < 0.5 ? a * (Log1P(excess) - excess) : (a * (Math.Log(x) - Math.Log(a))) + a - x;
    }
}
