using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods.Rotation;

/// <summary>
/// T = e'Ge / (e'e tr G) for the effect e and the Gram matrix G off the nuisance space. For Gaussian data e points in a
/// uniformly random direction whatever G is, so the p-value is exact for any covariance, n and p.
/// </summary>
internal sealed class RotationTest(MethodInfo info, GramSummand summand) : Method(info with { IsExact = true })
{
    private const string Source = "equals globaltest's linear model";

    public static RotationTest Scaled { get; } = new(
        new(
            "rotation",
            "Rotation test: the mean squared partial correlation",
            Source,
            DesignKinds.OneEffect,
            Invariance.Shift | Invariance.Scale,
            "Gaussian data with one covariance, of any form")
        { AssumesEqualCovariances = true, Power = PowerFormula.Scaled },
        new(Scaling.Length));

    public static RotationTest Unscaled { get; } = new(
        Scaled.Info with
        {
            Id = "rotation-l2",
            Name = "Rotation test of unscaled features",
            Invariance = Invariance.Shift | Invariance.Rotation,
            Power = PowerFormula.Unscaled,
        },
        GramSummand.Plain);

    public static RotationTest UnequalCovariances { get; } = new(
        new(
            "rotation-bf",
            "Rotation test for unequal covariances",
            "the Scheffe-Bennett construction",
            DesignKinds.TwoSample,
            Invariance.Shift | Invariance.Scale,
            "Gaussian data, any covariances"),
        new ScheffeBennettSummand());

    public override GramSummand PermutationForm => summand;

    public override Func<Gram, NullLaw>? LawUnderShuffles =>
        Info.AssumesEqualCovariances ? gram => new RotationLaw(gram, gram.Trace(..), gram.Trace(..1) / gram.Trace(..)) : null;

    public override Summand[] Summands(MethodContext context) => [summand];

    public override Outcome Finish(Evidence evidence)
    {
        var gram = evidence.Get(summand);
        gram = gram.Slice(..Math.Min(gram.Dimension, evidence.Basis.Tested));
        var trace = Evidence.RequireSpread(gram, 1, gram.Dimension).Trace(..);
        var statistic = gram.Trace(..1) / trace;
        return new(statistic, new RotationLaw(gram, trace, statistic), ("dimensions", gram.Dimension));
    }
}
