using System.Runtime.CompilerServices;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Partials;

/// <summary>The scaled inverse chi-square prior of genes' variances, fitted by the moments of their logarithms (Smyth 2004, section 6.2).</summary>
/// <param name="DegreesOfFreedom">d0; infinite where the variances spread no more than sampling explains.</param>
/// <param name="Variances">s0^2: one for all genes, or with a trend one for each.</param>
internal sealed record VariancePrior(double DegreesOfFreedom, double[] Variances)
{
    /// <summary>Fits the prior; with <paramref name="levels"/>, its variance follows them along a natural spline (Law et al. 2014).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static VariancePrior Fit(double[] variances, double degreesOfFreedom, double[]? levels = null)
    {
        if (variances.Length == 1)
        {
            return new(0, variances);
        }

        // A variance of zero has no logarithm.
        double[] logs = [.. variances];
        var floor = 1e-5 * (OrderStatistics.Quantile(logs, 0.5) is > 0 and var median ? median : 1);
        var bias = Special.Digamma(degreesOfFreedom / 2) - Math.Log(degreesOfFreedom / 2);
        var sum = 0.0;
        for (var gene = 0; gene < logs.Length; gene++)
        {
            sum += Math.Max(variances[gene], floor);
            logs[gene] = Math.Log(Math.Max(variances[gene], floor)) - bias;
        }

        var (fitted, scatter) = FitTrend(logs, levels);
        var excess = scatter - Special.Trigamma(degreesOfFreedom / 2);
        if (!(excess > 0))
        {
            return new(double.PositiveInfinity, fitted.Length == 1 ? [sum / logs.Length] : Array.ConvertAll(fitted, Math.Exp));
        }

        var half = Special.InverseTrigamma(excess);
        var priorBias = Special.Digamma(half) - Math.Log(half);
        return new(2 * half, Array.ConvertAll(fitted, log => Math.Exp(log + priorBias)));
    }

    /// <summary>A gene's variance, shrunk toward the prior's.</summary>
    public double Posterior(int gene, double variance, double degreesOfFreedom)
    {
        var prior = Variances[Variances.Length == 1 ? 0 : gene];
        return double.IsInfinity(DegreesOfFreedom)
            ? prior
            : ((DegreesOfFreedom * prior) + (degreesOfFreedom * variance)) / (DegreesOfFreedom + degreesOfFreedom);
    }

    private static (double[] Fitted, double Scatter) FitTrend(double[] logs, double[]? levels)
    {
        var genes = logs.Length;
        var mean = Vectors.Sum(logs) / genes;
        var residuals = new double[genes];
        Vectors.Centre(logs, mean, 0, residuals);
        var terms = levels is null ? 1 : Math.Min(genes < 3 ? 1 : genes < 6 ? 2 : genes < 30 ? 3 : 4, levels.Distinct().Take(4).Count());
        if (terms == 1)
        {
            return ([mean], Vectors.Dot(residuals, residuals) / (genes - 1));
        }

        List<double[]> basis = [Array.ConvertAll(logs, _ => 1 / Math.Sqrt(genes))];
        foreach (var column in NaturalSpline.Columns(levels!, terms - 1))
        {
            if (Orthonormal.TryExtend(basis, column))
            {
                Vectors.AddScaled(basis[^1], -Vectors.Dot(basis[^1], residuals), residuals);
            }
        }

        Vectors.AddScaled(residuals, -1, logs);
        return (logs, Vectors.Dot(residuals, residuals) / (genes - basis.Count));
    }
}
