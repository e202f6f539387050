using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Distributions;

/// <summary>
/// Joins the tests of q effects that are taken one after another, each projected out before the next. Under the null hypothesis their
/// p-values are independent and uniform, so as chi-squares of d degrees of freedom they add up to one of q d. Any d that does not
/// depend on the effects is exact; the one that matches the skewness of a single statistic makes the sum act as the plain sum would.
/// </summary>
internal static class SequentialTails
{
    public const int MostEffects = 200;

    private const double MostDf = 200;

    /// <summary>(sum of c^2)^3 / (sum of c^3)^2 over the centred eigenvalues c of a matrix and of so many further zeros.</summary>
    public static double DegreesOfFreedom(Tridiagonal form, int zeros = 0)
    {
        var mean = Vectors.Sum(form.Diagonal) / (form.Order + zeros);
        var second = zeros * mean * mean;
        var third = -second * mean;
        for (var index = 0; index < form.Order; index++)
        {
            var centred = form.Diagonal[index] - mean;
            var coupling = form.SquaredCouplings[index];
            var below = index + 1 < form.Order ? form.Diagonal[index + 1] - mean : 0;
            second += (centred * centred) + (2 * coupling);
            third += (centred * centred * centred) + (3 * coupling * (centred + below));
        }

        var skewness = third / second / Math.Sqrt(second);
        return skewness * skewness > 1 / MostDf ? Math.Max(1, 1 / (skewness * skewness)) : MostDf;
    }

    /// <summary>The natural logarithm of the joint p-value, from those of the effects.</summary>
    public static double Join(IReadOnlyList<double> logTails, double df) =>
        LogTails.ChiSquare(logTails.Sum(logTail => ChiSquareAt(logTail, df)), logTails.Count * df);

    /// <summary>The chi-square whose upper tail has this logarithm. Math.NET's inverse takes the tail itself, which underflows.</summary>
    public static double ChiSquareAt(double logTail, double df)
    {
        if (!(logTail < 0))
        {
            return logTail >= 0 ? 0 : double.NaN;
        }

        // Newton's method inside a bracket, whose upper end is the bound of Laurent and Massart (2000).
        var below = 0.0;
        var above = df + (2 * Math.Sqrt(-df * logTail)) - (2 * logTail);
        var logNorm = MathNet.Numerics.SpecialFunctions.GammaLn(df / 2) + Math.Log(2);
        var x = logTail < -1 ? above : df;
        for (var step = 0; step < 200 && above - below > 1e-13; step++)
        {
            var at = LogTails.ChiSquare(x, df);
            if (at > logTail)
            {
                below = x;
            }
            else
            {
                above = x;
            }

            var hazard = Math.Exp((((df / 2) - 1) * Math.Log(x / 2)) - (x / 2) - logNorm - at);
            var next = x + ((at - logTail) / hazard);
            if (Math.Abs(next - x) <= 1e-11 * x)
            {
                return next;
            }

            x = next > below && next < above ? next : (below + above) / 2;
        }

        return x;
    }
}
