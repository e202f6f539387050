using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods.Comparators;

/// <summary>B less its estimated mean, standardised, with trace estimates that a shift of the data leaves alone.</summary>
internal class ChenQinTest(MethodInfo info) : Method(info)
{
    public ChenQinTest()
        : this(new(
            "cq",
            "Chen-Qin test with shift-invariant traces",
            "Chen and Qin 2010",
            DesignKinds.AnyGroups,
            Invariance.Shift | Invariance.Rotation,
            "many weakly correlated features; covariances may differ")
        { Power = PowerFormula.Unscaled, LeastSize = 4, NeedsOnlyTraces = true })
    {
    }

    public override Outcome Finish(Evidence evidence)
    {
        var moments = new UnpooledMoments(evidence.Traces());
        var variance = UntestableException.RequirePositive(moments.CentredVariance(group => TraceOfSquare(evidence, group)));
        return Outcome.Normal(moments.Centred / Math.Sqrt(variance), 2 * moments.Mean * moments.Mean / variance, ("variance", variance));
    }

    protected virtual double TraceOfSquare(Evidence evidence, int group) => evidence.Traces().RobustTraceOfSquare(group);
}

/// <summary>The test as published, whose leave-two-out trace estimate takes the uncentred data.</summary>
internal sealed class OriginalChenQinTest() : ChenQinTest(
    new(
        "cq-original",
        "Chen-Qin test as published",
        "Chen and Qin 2010",
        DesignKinds.OneSample | DesignKinds.TwoSample,
        Invariance.Rotation,
        "means near zero; many weakly correlated features; covariances may differ")
    { Power = PowerFormula.Unscaled, LeastSize = 3, MostSamples = Gram.MostOrder })
{
    public override Outcome Finish(Evidence evidence) =>
        base.Finish(evidence).WarnIf(evidence.Sizes.Length > 1, "its result changes when a constant is added to the data; cq's does not");

    // With deviations y_j from the mean m, u_j = y_j'm and a_j = |y_j|^2 + u_j, the sum over pairs needs no products of pairs.
    protected override double TraceOfSquare(Evidence evidence, int group)
    {
        var traces = evidence.Traces();
        var n = (double)evidence.Sizes[group];
        var along = AlongMean(traces.Gram, (GroupBasis)evidence.Basis, group, evidence.Sizes[group]);
        double[] own = [.. traces.SquaredDistances(group)];
        Vectors.AddScaled(along, 1, own);
        var centred = traces.Group(group);
        var v = n - 1;
        var sum = (v * v * ((v * v * centred.TraceOfSquare) + (centred.Trace * centred.Trace))) + (2 * v * n * Vectors.Dot(own, along))
            - (n * n * Vectors.Dot(own, own));
        return sum / (n * v * (n - 2) * (n - 2));
    }

    private static double[] AlongMean(Gram gram, GroupBasis basis, int group, int size)
    {
        var stored = gram.Stored();
        var range = basis.Groups[group];
        var residuals = new double[size - 1];
        var along = new double[size];
        for (var row = 0; row < (gram.HoldsRows ? stored.Rows : residuals.Length); row++)
        {
            if (gram.HoldsRows)
            {
                Vectors.AddScaled(stored.Row(row)[range], basis.Mean(stored.Row(row), group), residuals);
            }
            else
            {
                residuals[row] = basis.Mean(stored.Row(range.Start.Value + row), group);
            }
        }

        GroupBasis.RestoreResiduals(residuals, along);
        return along;
    }
}
