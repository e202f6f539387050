using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Methods.Papers;

namespace Widemean.Numerics.Methods.Comparators;

/// <summary>B less its estimated mean, standardised, with trace estimates that a shift of the data leaves alone.</summary>
internal class ChenQinTest(MethodInfo info) : Method(info)
{
    public ChenQinTest()
        : this(new("cq", "Chen-Qin test with shift-invariant traces", "Chen and Qin 2010", DesignKinds.AnyGroups, Invariance.Shift | Invariance.Rotation, "many weakly correlated features; covariances may differ") { LeastSize = 4 })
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
    new("cq-original", "Chen-Qin test as published", "Chen and Qin 2010", DesignKinds.OneSample | DesignKinds.TwoSample, Invariance.Rotation, "means near zero; many weakly correlated features; covariances may differ")
    { LeastSize = 3, MostSamples = MethodCatalog.MostGramOrder })
{
    public override Outcome Finish(Evidence evidence) =>
        base.Finish(evidence).WarnIf(evidence.Sizes.Length > 1, "its result changes when a constant is added to the data; cq's does not");

    protected override double TraceOfSquare(Evidence evidence, int group)
    {
        var (basis, n) = ((GroupBasis)evidence.Basis, evidence.Sizes[group]);
        var withMean = evidence.Traces().Gram.Map(n + 1, (coordinates, image) =>
        {
            GroupBasis.RestoreResiduals(coordinates[basis.Groups[group]], image[..n]);
            image[n] = basis.Mean(coordinates, group);
        }).Dense();

        // x_j'(x_k - m) serves for x_j'x_k, and has no term |m|^2 to cancel.
        var products = withMean.Block(..n, ..n);
        for (var row = 0; row < n; row++)
        {
            Vectors.AddScaled(withMean.Row(n)[..n], 1, products.Row(row));
        }

        return SignTest.LeaveTwoOutTraceOfSquare(products);
    }
}
