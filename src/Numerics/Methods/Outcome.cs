using Widemean.Numerics.Distributions;

namespace Widemean.Numerics.Methods;

/// <summary>A statistic with its null distribution. The tail is computed only when asked for.</summary>
internal sealed record Outcome(double Statistic, NullLaw Law, params (string Name, double Value)[] Details)
{
    // With fewer degrees of freedom than this, a normal approximation passes level 0.001 more than three times too often.
    private const double FewDegreesOfFreedom = 50;

    /// <summary>The value of <see cref="CarriedBy"/> for a part that leaves the features their own units.</summary>
    public const string Unscaled = "unscaled";

    public double[] Weights { get; init; } = [];

    /// <summary>For a method of several parts, the one with the smallest p-value.</summary>
    public string? CarriedBy { get; init; }

    /// <summary>For a standardised statistic, the estimate of variance by whose root it was divided, where a study of its bias needs that.</summary>
    public double Variance { get; init; } = 1;

    /// <summary>Where the method's conditions fail. The texts hold no figures of the data, so that a screen can count them.</summary>
    public string[] Warnings { get; init; } = [];

    /// <summary>A standardised statistic that is taken to be normal, though it is a sum of only <paramref name="df"/> effective squares.</summary>
    public static Outcome Normal(double z, double df, params (string, double)[] details) => new Outcome(z, NormalLaw.Upper, [.. details, ("df", df)])
        .WarnIf(
            df < FewDegreesOfFreedom,
            "the features have fewer than 50 effective degrees of freedom, so the normal approximation fails, most of all for small p-values");

    /// <summary>A statistic matched in mean and variance by beta chi-square(df), from estimates of its mean, squared mean and half its variance.</summary>
    public static Outcome TwoMoments(double statistic, double mean, double squaredMean, double halfVariance)
    {
        var beta = UntestableException.RequirePositive(halfVariance) / mean;
        var df = UntestableException.RequirePositive(squaredMean) / halfVariance;
        return new(statistic, new ChiSquareLaw(df, beta), ("beta", beta), ("df", df));
    }

    /// <summary>A centred statistic matched in its second and third cumulants by beta0 + beta chi-square(df).</summary>
    public static Outcome ThreeCumulants(double statistic, double second, double third)
    {
        var deviation = Math.Sqrt(UntestableException.RequirePositive(second));
        if (third <= 0)
        {
            return new Outcome(statistic, new ScaledNormalLaw(deviation), ("z", statistic / deviation))
                .WarnIf(true, "the estimate of the third cumulant is not positive, so the p-value comes from the normal approximation");
        }

        var beta = third / (4 * second);
        var df = second / (2 * beta * beta);
        return new(statistic, new ChiSquareLaw(df, beta, -beta * df), ("beta0", -beta * df), ("beta", beta), ("df", df));
    }

    /// <summary>
    /// Adds d* = tr^3(V^2) / tr^2(V^3), which gives the null skewness sqrt(8 / d*) (Zhang et al. 2019; Zhou et al. 2019).
    /// It lies from 1 to df, and its estimate is kept there.
    /// </summary>
    public Outcome WithSkewnessDf(double traceOfSquare, double traceOfCube)
    {
        var df = Math.Max(1, Array.Find(Details, detail => detail.Name == "df").Value);
        var estimate = traceOfCube > 0 ? Math.Pow(traceOfSquare / Math.Pow(traceOfCube, 2.0 / 3), 3) : df;
        return this with { Details = [.. Details, ("dStar", Math.Clamp(estimate, 1, df))] };
    }

    public Outcome WarnIf(bool condition, string warning) => condition ? this with { Warnings = [.. Warnings, warning] } : this;

    /// <summary>The base-10 logarithm of the p-value.</summary>
    /// <exception cref="UntestableException">It is not a finite number.</exception>
    public double Log10P() => Law.LogP(Statistic) is var logP && double.IsFinite(logP)
        ? (logP / Special.Ln10) + 0.0 // Adding zero turns -0 into 0.
        : throw new UntestableException("the statistic's null distribution is degenerate on these data");
}
