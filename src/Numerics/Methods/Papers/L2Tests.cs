using Widemean.Numerics.Designs;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods.Papers;

/// <summary>Zhang et al. (2019), (3), (17) and (18): T = h |d|^2 against beta chi-square(df), with Gaussian estimates of the traces.</summary>
internal sealed class NormalReferenceL2() : Method(
    new(
        "l2n",
        "L2-norm test with a chi-square approximation",
        "Zhang, Guo, Zhou and Cheng 2019; Zhang, Guo and Zhou 2017",
        DesignKinds.AnyGroups,
        Invariance.Shift | Invariance.Rotation,
        "near-Gaussian data with one covariance")
    { Power = PowerFormula.Unscaled, LeastResidualDf = 2, AssumesEqualCovariances = true, NeedsOnlyTraces = true }), IPooledTest
{
    public override GramSummand PermutationForm => GramSummand.Plain;

    public override Outcome Finish(Evidence evidence)
    {
        var pooled = evidence.Traces().Pooled;
        var effects = evidence.Basis.Effects;
        var outcome = Finish(evidence.Traces().Between, effects, pooled);
        return evidence.Context.Describes && pooled.Df > 2
            ? outcome.WithSkewnessDf(effects * pooled.UnbiasedTraceOfSquare, effects * pooled.UnbiasedTraceOfCube())
            : outcome;
    }

    public Outcome Finish(double between, int effects, PooledTraces pooled) =>
        Outcome.TwoMoments(between, pooled.Trace, effects * pooled.UnbiasedSquareOfTrace, pooled.UnbiasedTraceOfSquare);
}

/// <summary>Zhang et al. (2019), (3), (23) and (24): the same T, with estimates that hold for any distribution and allow for its kurtosis.</summary>
internal sealed class DistributionFreeL2() : Method(
    new(
        "l2d",
        "L2-norm test for non-Gaussian data",
        "Zhang, Guo, Zhou and Cheng 2019",
        DesignKinds.TwoSample,
        Invariance.Shift | Invariance.Rotation,
        "one covariance; finite fourth moments")
    { Power = PowerFormula.Unscaled, LeastSize = 4, AssumesEqualCovariances = true, NeedsOnlyTraces = true })
{
    public override GramSummand PermutationForm => GramSummand.Plain;

    public override Outcome Finish(Evidence evidence)
    {
        var traces = evidence.Traces();
        double total = evidence.Basis.Width, traceOfSquare = 0, squareOfTrace = 0, kurtosisTerm = 0;
        for (var index = 0; index < 2; index++)
        {
            var group = traces.Group(index);
            var n = group.Df + 1;
            var v = group.Df;
            var fourth = traces.FourthPowers(index);
            var trace2 = group.Trace * group.Trace;
            var share = v / (total - 2);
            traceOfSquare += share * traces.RobustTraceOfSquare(index);
            squareOfTrace += share * v * ((2 * group.TraceOfSquare) + (((n * n) - (3 * n) + 1) * trace2) - (n * fourth)) / (n * (n - 2) * (n - 3));
            var kurtosis = ((n * (n + 1) * fourth) - (v * v * ((2 * group.TraceOfSquare) + trace2))) / ((n - 2) * (n - 3));
            kurtosisTerm += Math.Pow((total - n) / total, 2) * kurtosis / n;
        }

        var outcome = Outcome.TwoMoments(traces.Between, traces.Pooled.Trace, squareOfTrace, traceOfSquare + (kurtosisTerm / 2));
        return outcome with { Details = [.. outcome.Details, ("delta", kurtosisTerm)] };
    }
}
