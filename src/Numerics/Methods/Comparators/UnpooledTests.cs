using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods.Comparators;

/// <summary>B against beta chi-square(df), with each group's own covariance.</summary>
internal sealed class ZhangZhouGuoZhuTest() : Method(
    new(
        "zzgz",
        "L2-norm test for unequal covariances",
        "Zhang, Zhou, Guo and Zhu 2021",
        DesignKinds.AnyGroups,
        Invariance.Shift | Invariance.Rotation,
        "near-Gaussian data; covariances may differ")
    { LeastSize = 3, NeedsOnlyTraces = true })
{
    public override GramSummand PermutationForm => GramSummand.Plain;

    public override Outcome Finish(Evidence evidence)
    {
        var moments = new UnpooledMoments(evidence.Traces());
        return Outcome.TwoMoments(evidence.Traces().Between, moments.Mean, moments.SquaredMean, moments.HalfVariance);
    }
}

/// <summary>B less its estimated mean, matched in three cumulants, with each group's own covariance.</summary>
internal sealed class ZhangZhuUnequalTest() : Method(
    new(
        "zz-bf",
        "Three-cumulant test for unequal covariances",
        "Zhang and Zhu 2022",
        DesignKinds.AnyGroups,
        Invariance.Shift | Invariance.Rotation,
        "near-Gaussian data; covariances may differ")
    { LeastSize = 4, Cost = "N^2 p + N^3" })
{
    public override Outcome Finish(Evidence evidence)
    {
        var traces = evidence.Traces();
        var moments = new UnpooledMoments(traces);
        return Outcome.ThreeCumulants(
            moments.Centred, moments.CentredVariance(group => traces.Group(group).UnbiasedTraceOfSquare), moments.CentredThirdCumulant());
    }
}

/// <summary>B over its estimated mean, against an F distribution.</summary>
internal sealed class ZhuWangZhangTest() : Method(
    new(
        "zwz",
        "F-type test for unequal covariances",
        "Zhu, Wang and Zhang 2023",
        DesignKinds.TwoSample,
        Invariance.Shift | Invariance.Rotation,
        "near-Gaussian data; covariances may differ")
    { LeastSize = 3, NeedsOnlyTraces = true })
{
    public override Outcome Finish(Evidence evidence)
    {
        var traces = evidence.Traces();
        var moments = new UnpooledMoments(traces);
        var squaredMean = UntestableException.RequirePositive(moments.SquaredMean);
        var numeratorDf = squaredMean / UntestableException.RequirePositive(moments.HalfVariance);
        var denominatorDf = squaredMean / UntestableException.RequirePositive(
            moments.Weighted(group => traces.Group(group).UnbiasedTraceOfSquare / traces.Group(group).Df));
        return new(traces.Between / moments.Mean, new FLaw(numeratorDf, denominatorDf), ("df", numeratorDf), ("df2", denominatorDf));
    }
}

/// <summary>The sum of Welch's squared t statistics, standardised.</summary>
internal sealed class SrivastavaKatayamaKanoTest() : Method(
    new(
        "skk",
        "Srivastava-Katayama-Kano test",
        "Srivastava, Katayama and Kano 2013",
        DesignKinds.TwoSample,
        Invariance.Shift | Invariance.Scale,
        "many weakly correlated features, but fewer than n^2; covariances may differ")
    { LeastSize = 3, NeedsOnlyTraces = true })
{
    public override Summand[] Summands(MethodContext context) => [new GramSummand(Scaling.WelchError)];

    public override Outcome Finish(Evidence evidence)
    {
        var traces = evidence.Traces(Scaling.WelchError);
        var first = traces.Group(0);
        var second = traces.Group(1);
        double n1 = evidence.Sizes[0], n2 = evidence.Sizes[1], p = traces.Features;
        var traceOfSquare = (first.TraceOfSquare / (n1 * n1)) + (second.TraceOfSquare / (n2 * n2)) + (2 * traces.OfProduct(0, 1) / (n1 * n2));
        var excess = UntestableException.RequirePositive(
            traceOfSquare - (Math.Pow(first.Trace / n1, 2) / first.Df) - (Math.Pow(second.Trace / n2, 2) / second.Df));
        var adjustment = 1 + (traceOfSquare / Math.Pow(p, 1.5));
        var squares = traces.Between * ((1 / n1) + (1 / n2));
        var variance = 2 * excess * adjustment;
        return (Outcome.Normal((squares - p) / Math.Sqrt(variance), p * p / excess, ("adjustment", adjustment)) with { Variance = variance })
            .WarnIf(p > Math.Pow(n1 + n2, 2), "the features number more than N^2, where the statistic is biased");
    }
}
