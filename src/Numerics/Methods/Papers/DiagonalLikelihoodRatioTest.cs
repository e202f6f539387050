using MathNet.Numerics;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods.Papers;

/// <summary>Hu, Tong and Genton (2019), (2.2) and (3.2), Theorems 1 and 3: the sum of N ln(1 + t^2 / v), standardised.</summary>
internal sealed class DiagonalLikelihoodRatioTest() : NeighbourTest(
    new(
        "dlrt",
        "Diagonal likelihood ratio test",
        "Hu, Tong and Genton 2019",
        DesignKinds.OneSample | DesignKinds.TwoSample,
        Invariance.Shift | Invariance.Scale,
        "Gaussian data with one covariance; only neighbouring features correlated")
    { Power = PowerFormula.Scaled, AssumesEqualCovariances = true },
    Term.LikelihoodRatio)
{
    protected override (Outcome, double) Finish(Evidence evidence, LaggedTerms terms)
    {
        double n = evidence.Basis.Width, df = evidence.Basis.ResidualDf;
        var mean = n * (SpecialFunctions.DiGamma((df + 1) / 2) - SpecialFunctions.DiGamma(df / 2));
        var variance = n * n * (Special.Trigamma(df / 2) - Special.Trigamma((df + 1) / 2));
        var estimate = variance + terms.NeighbourVariance();
        var tau2 = estimate > 0 ? estimate : variance;
        var z = (terms.Sum - (terms.Features * mean)) / Math.Sqrt(terms.Features * tau2);
        var outcome = new Outcome(z, NormalLaw.Upper, ("sum", terms.Sum), ("m1", mean), ("tau2", tau2))
            .WarnIf(estimate <= 0, "the estimate of tau^2 is not positive, so the variance of independent features was used")
            .WarnIf(terms.Features < 50, "there are fewer than 50 features, so the normal approximation gives p-values that are too small");
        return (outcome, tau2 / variance);
    }
}
