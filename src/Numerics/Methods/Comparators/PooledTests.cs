using Widemean.Numerics.Designs;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods.Comparators;

// The tests of any number of groups that take them to share one covariance. B is the sum of squares between the groups,
// q the rank of the hypothesis, and v the degrees of freedom of the pooled covariance S.

/// <summary>z = (B - q tr S) / sqrt(2q tr(Sigma^2)(1 + q / v)).</summary>
internal sealed class BaiSaranadasaTest() : Method(
    new(
        "bs",
        "Bai-Saranadasa test",
        "Bai and Saranadasa 1996; Srivastava and Fujikoshi 2006",
        DesignKinds.AnyGroups,
        Invariance.Shift | Invariance.Rotation,
        "one covariance; many weakly correlated features")
    { Power = PowerFormula.Unscaled, LeastResidualDf = 2, AssumesEqualCovariances = true, NeedsOnlyTraces = true }), IPooledTest
{
    public override Outcome Finish(Evidence evidence) => Finish(evidence.Traces().Between, evidence.Basis.Effects, evidence.Traces().Pooled);

    public Outcome Finish(double between, int effects, PooledTraces pooled)
    {
        var q = (double)effects;
        var variance = UntestableException.RequirePositive(2 * q * pooled.UnbiasedTraceOfSquare * (1 + (q / pooled.Df)));
        return Outcome.Normal(
            (between - (q * pooled.Trace)) / Math.Sqrt(variance), q * pooled.UnbiasedSquareOfTrace / pooled.UnbiasedTraceOfSquare, ("variance", variance));
    }
}

/// <summary>The same for features of unit pooled variance, whose S is the correlation matrix R.</summary>
internal sealed class SrivastavaDuTest() : Method(
    new(
        "sd",
        "Srivastava-Du test",
        "Srivastava and Du 2008; Yamada and Srivastava 2012",
        DesignKinds.AnyGroups,
        Invariance.Shift | Invariance.Scale,
        "Gaussian data with one covariance; many weakly correlated features")
    { Power = PowerFormula.Scaled, LeastResidualDf = 3, AssumesEqualCovariances = true, NeedsOnlyTraces = true })
{
    public override Summand[] Summands(MethodContext context) => [new GramSummand(Scaling.PooledDeviation)];

    public override Outcome Finish(Evidence evidence)
    {
        var traces = evidence.Traces(Scaling.PooledDeviation);
        double p = traces.Features, q = evidence.Basis.Effects, v = traces.Pooled.Df, traceOfSquare = traces.Pooled.TraceOfSquare;
        var excess = UntestableException.RequirePositive(traceOfSquare - (p * p / v));
        var adjustment = 1 + (traceOfSquare / Math.Pow(p, 1.5));
        return Outcome.Normal(
            (traces.Between - (v * p * q / (v - 2))) / Math.Sqrt(2 * q * excess * adjustment), q * p * p / excess, ("adjustment", adjustment));
    }
}

/// <summary>T = B - q tr S, matched in three cumulants.</summary>
internal sealed class ZhangZhuTest() : Method(
    new(
        "zz",
        "Three-cumulant normal-reference test",
        "Zhang and Zhu 2022",
        DesignKinds.AnyGroups,
        Invariance.Shift | Invariance.Rotation,
        "near-Gaussian data with one covariance")
    { LeastResidualDf = 3, AssumesEqualCovariances = true, Cost = "N^2 p + N^3" })
{
    // B + v tr S is the same for every labelling, so T rises with B.
    public override GramSummand PermutationForm => GramSummand.Plain;

    public override Outcome Finish(Evidence evidence)
    {
        var traces = evidence.Traces();
        var pooled = traces.Pooled;
        var q = (double)evidence.Basis.Effects;
        var v = traces.Pooled.Df;
        return Outcome.ThreeCumulants(
            traces.Between - (q * pooled.Trace),
            2 * q * pooled.UnbiasedTraceOfSquare * (v + q) / v,
            8 * q * pooled.UnbiasedTraceOfCube() * ((v * v) - (q * q)) / (v * v));
    }
}
