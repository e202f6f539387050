using Widemean.Numerics.Power;
using Widemean.Numerics.Sampling;

namespace Widemean.Numerics;

/// <summary>What the papers' theory says of a sum of squares in one cell of a scenario.</summary>
public sealed record PowerTheory
{
    internal const int MostFeatures = 2000;

    private const long Stream = 6;

    /// <summary>Its signal-to-noise ratio over that of Chen and Qin's test: the asymptotic relative efficiency of Feng et al. (2015).</summary>
    public double? Efficiency { get; init; }

    /// <summary>d* of Zhang et al. (2019). The null distribution has skewness sqrt(8 / d*), and tends to normal only as d* grows.</summary>
    public double? DStar { get; init; }

    /// <summary>The most by which the chi-square approximation misses the standardised null density (their Theorem 6), where that applies.</summary>
    public double? ChiSquareBound { get; init; }

    /// <summary>The same for the normal approximation (Zhou et al. 2019, (2.7)).</summary>
    public double? NormalBound { get; init; }

    internal static PowerTheory Of(Spectrum spectrum, CancellationToken cancellation)
    {
        var traces = spectrum.Traces(cancellation);
        var start = new double[spectrum.Features];
        new RandomStream(0, Stream, 0).FillNormal(start);
        var dominance = Math.Pow(spectrum.Along(start).Max(node => node.Value), 2) / traces[1];
        var df = traces[0] * traces[0] / traces[1];
        var dStar = Math.Pow(traces[1], 3) / (traces[2] * traces[2]);
        var kurtosis = traces[3] / (traces[1] * traces[1]);
        static double Factor(double share) => 3 + (3.8578 / Math.Pow(1 - (10 * share), 2.5));

        return new()
        {
            DStar = dStar,
            ChiSquareBound = dominance < 0.1 && df > 10
                ? (0.1403 * ((Factor(dominance) * kurtosis) + (Factor(1 / df) / df))) + (0.7040 * ((1 / Math.Sqrt(dStar)) - (1 / Math.Sqrt(df))))
                : null,
            NormalBound = dominance < 0.125 ? 0.1323 * (4 + (2.3617 / Math.Pow(1 - (8 * dominance), 2))) / Math.Sqrt(dStar) : null,
        };
    }
}
