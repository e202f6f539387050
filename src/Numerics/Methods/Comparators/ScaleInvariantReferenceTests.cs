using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods.Comparators;

// The mean of the squared t statistics against chi-square(df) / df, for df = p^2 / tr(R^2). The formulas are those of the authors' package, HDNRA.

/// <summary>With pooled variances.</summary>
internal sealed class ZhangZhuZhangTest() : Method(
    new(
        "zzz",
        "Scale-invariant normal-reference test",
        "Zhang, Zhu and Zhang 2020",
        DesignKinds.TwoSample,
        Invariance.Shift | Invariance.Scale,
        "near-Gaussian data with one covariance; far fewer effective degrees of freedom than N^2")
    { Power = PowerFormula.Scaled, LeastResidualDf = 3, AssumesEqualCovariances = true })
{
    public override Summand[] Summands(MethodContext context) => [new GramSummand(Scaling.PooledDeviation)];

    /// <summary>A squared t statistic has mean v / (v - 2), which the reference takes for one.</summary>
    public static Outcome Refer(double meanSquare, double df, double residualDf, params (string, double)[] details) =>
        new Outcome(meanSquare, new ChiSquareLaw(df, 1 / df), [.. details, ("df", df)]).WarnIf(
            2 / (residualDf - 2) > 0.25 * Math.Sqrt(2 / df),
            "there are too few samples for so many independent features, so the statistic is biased and p-values are too small");

    public override Outcome Finish(Evidence evidence)
    {
        var traces = evidence.Traces(Scaling.PooledDeviation);
        double p = traces.Gram.Features;
        return Refer(traces.Between / p, p * p / UntestableException.RequirePositive(traces.Pooled.UnbiasedTraceOfSquare), traces.Pooled.Df);
    }
}

/// <summary>With Welch's variances, and the adjustment of Srivastava and Du where the features are nearly independent.</summary>
internal sealed class ZhangZhuZhangUnequalTest() : Method(
    new(
        "zzz-bf",
        "Scale-invariant normal-reference test for unequal covariances",
        "Zhang, Zhu and Zhang 2023",
        DesignKinds.TwoSample,
        Invariance.Shift | Invariance.Scale,
        "near-Gaussian data; far fewer effective degrees of freedom than N^2; covariances may differ")
    { LeastSize = 3 })
{
    private const double LargestAdjustment = 1.2;

    public override Summand[] Summands(MethodContext context) => [new GramSummand(Scaling.WelchError)];

    public override Outcome Finish(Evidence evidence)
    {
        var traces = evidence.Traces(Scaling.WelchError);
        double n1 = evidence.Sizes[0], n2 = evidence.Sizes[1], p = traces.Gram.Features;
        double TraceOfSquare(Func<PooledTraces, double> own) =>
            (own(traces.Group(0)) / (n1 * n1)) + (own(traces.Group(1)) / (n2 * n2)) + (2 * traces.OfProduct(0, 1) / (n1 * n2));

        var adjustment = 1 + (TraceOfSquare(group => group.TraceOfSquare) / Math.Pow(p, 1.5));
        var df = p * p / UntestableException.RequirePositive(TraceOfSquare(group => group.UnbiasedTraceOfSquare));
        return ZhangZhuZhangTest.Refer(
            traces.Between * ((1 / n1) + (1 / n2)) / p, adjustment <= LargestAdjustment ? df / adjustment : df, n1 + n2 - 2, ("adjustment", adjustment));
    }
}
