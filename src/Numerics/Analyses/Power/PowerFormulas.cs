using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Methods;

namespace Widemean.Numerics.Power;

/// <summary>
/// The papers' asymptotic powers are all Phi(-z + signal / null deviation): Zhang et al. (2019), (27); Feng et al. (2015),
/// section 2; Hu et al. (2019), Theorems 2 and 4 and Table 5, whose p tau^2 tends to 2 tr R^2.
/// </summary>
internal static class PowerFormulas
{
    private const int MostSize = 10_000_000;

    public static double Asymptotic(Moments moments, IReadOnlyList<int> sizes, double alpha, bool leaveOneOut = false) =>
        Normal.CDF(0, 1, Normal.InvCDF(0, 1, alpha) + moments.SignalToNoise(sizes, leaveOneOut));

    /// <summary>The power of a statistic that is divided by its deviation under the shift.</summary>
    public static double SelfScaled(Moments moments, IReadOnlyList<int> sizes, double alpha) =>
        Normal.CDF(0, 1, Normal.InvCDF(0, 1, alpha) + (moments.Signal / Math.Sqrt(moments.NullVariance(sizes) + moments.AddedVariance(sizes))));

    /// <summary>The chance that a two-sided test rejects on the wrong side, where it spends <paramref name="alpha"/>.</summary>
    public static double WrongSide(Moments moments, IReadOnlyList<int> sizes, double alpha) =>
        Normal.CDF(0, 1, Normal.InvCDF(0, 1, alpha) - moments.SignalToNoise(sizes));

    /// <summary>
    /// The power of the squared distance between the means at its true level: a chi-square of two matched moments gives the critical
    /// value, and one of three the alternative. The shift's third cumulant is taken as if it lay along one eigenvector.
    /// </summary>
    public static double Corrected(Moments moments, IReadOnlyList<int> sizes, double alpha)
    {
        var mean = moments.NullMean(sizes);
        var variance = moments.NullVariance(sizes);
        var added = moments.AddedVariance(sizes);
        var df = moments.Df(sizes);
        var critical = mean / df * Brent.FindRoot(x => LogTails.ChiSquare(x, df) - Math.Log(alpha), 0, df + (20 * Math.Sqrt(df)) + 100, 1e-9, 200);
        var third = (2 * variance * variance / mean) + (moments.Signal > 0 ? 1.5 * added * added / moments.Signal : 0);
        return Math.Exp(Outcome.ThreeCumulants(0, variance + added, third).Law.LogTail(critical - mean - moments.Signal));
    }

    /// <summary>The smallest sizes, in the proportions of <paramref name="sizes"/>, with the wanted power; none if ten million are too few.</summary>
    public static int[] NeededSizes(Func<IReadOnlyList<int>, double> power, IReadOnlyList<int> sizes, double wanted, int leastSize)
    {
        int[] Scaled(int largest) => [.. sizes.Select(size => Math.Max(leastSize, (int)Math.Ceiling((double)largest * size / sizes.Max())))];

        var tooFew = leastSize - 1;
        var enough = MostSize;
        if (!(power(Scaled(enough)) >= wanted))
        {
            return [];
        }

        while (enough - tooFew > 1)
        {
            var middle = tooFew + ((enough - tooFew) / 2);
            if (power(Scaled(middle)) >= wanted)
            {
                enough = middle;
            }
            else
            {
                tooFew = middle;
            }
        }

        return Scaled(enough);
    }
}
