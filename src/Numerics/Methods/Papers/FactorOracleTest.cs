using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;

namespace Widemean.Numerics.Methods.Papers;

/// <summary>Hyodo, Nishiyama and Pavlenko (2022), (2.1) and (2.2): <c>fa</c> with the true noise and loadings, which only a simulation knows.</summary>
internal sealed class FactorOracleTest() : Method(
    new(
        "fa-oracle",
        "Factor-model test with the true parameters",
        "Hyodo, Nishiyama and Pavlenko 2022",
        DesignKinds.TwoSample,
        Invariance.Shift,
        "a simulation with latent factors in both groups")
    { IsOnlyByName = true, NeedsTruth = true })
{
    public override Outcome Finish(Evidence evidence)
    {
        var truth = evidence.Context.Truth!;
        var basis = evidence.Basis;
        var squaredDistance = evidence.Traces().Between * basis.EffectUnit * basis.EffectUnit;
        return new((double)basis.Width / evidence.Context.Features * (squaredDistance - truth.Noise), new MixtureLaw(truth.Weights));
    }
}
