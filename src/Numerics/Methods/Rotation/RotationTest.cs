using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods.Rotation;

/// <summary>
/// T = e'Ge / (e'e tr G) for the effect e and the Gram matrix G off the nuisance space. For Gaussian data e points in a
/// uniformly random direction whatever G is, so the p-value is exact for any covariance, n and p. Several effects add up their T.
/// </summary>
internal sealed class RotationTest(MethodInfo info, GramSummand summand) : Method(info with { IsExact = true })
{
    private const string Source = "equals globaltest's linear model";

    public static RotationTest Scaled { get; } = new(
        new(
            "rotation",
            "Rotation test: the mean squared partial correlation",
            Source,
            DesignKinds.OneEffect | DesignKinds.ManyGroups | DesignKinds.ManyEffects,
            Invariance.Shift | Invariance.Scale,
            "Gaussian data with one covariance, of any form")
        { AssumesEqualCovariances = true, Power = PowerFormula.Scaled, ListedLastFor = DesignKinds.ManyGroups },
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
            DesignKinds.TwoSample | DesignKinds.OneContrast | DesignKinds.LinearModel,
            Invariance.Shift | Invariance.Scale,
            "Gaussian data, any covariances")
        { NeedsGroups = true, ListedLastFor = DesignKinds.OneContrast | DesignKinds.LinearModel },
        new ScheffeBennettSummand());

    public override GramSummand PermutationForm => summand;

    public override Func<Gram, NullLaw>? LawUnderShuffles =>
        Info.AssumesEqualCovariances ? RotationLaw.Of : null;

    public override Summand[] Summands(MethodContext context) => [summand];

    public override string? Misfit(Design design) => Info.NeedsGroups ? (design.IsPlain ? null : ScheffeBasis.Misfit(design))
        : design.Effects > SequentialTails.MostEffects ? $"takes at most {SequentialTails.MostEffects} effects, not {design.Effects}"
        : null;

    public override double Work(MethodContext context)
    {
        double order = Math.Min(context.Design.Columns.Length, context.Features);
        return base.Work(context) + (context.Design.HasDirection ? 0 : context.Design.Effects * (2e5 + (order * order * order)));
    }

    public override Outcome Finish(Evidence evidence)
    {
        var gram = evidence.Get(summand);
        gram = gram.Slice(..Math.Min(gram.Dimension, evidence.Basis.Tested));
        var effects = evidence.Basis.Effects;
        Evidence.RequireSpread(gram, effects, gram.Dimension);
        if (effects > 1)
        {
            var sequential = new SequentialLaw(gram.Turned(evidence.Context.Design.EffectOrder), effects);
            return new(gram.Trace(..effects) / gram.Trace(..), sequential, ("dimensions", gram.Dimension), ("effects", effects));
        }

        var law = RotationLaw.Of(gram);
        return new(law.Observed, law, ("dimensions", gram.Dimension));
    }
}
