using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods.Papers;

/// <summary>
/// Hyodo, Nishiyama and Pavlenko (2022), (2.3) to (2.5): |d|^2 less what the noise beside a few strong factors adds to it,
/// against the chi-square mixture that those factors leave.
/// </summary>
internal sealed class FactorModelTest() : Method(
    new(
        "fa",
        "Factor-model test",
        "Hyodo, Nishiyama and Pavlenko 2022",
        DesignKinds.TwoSample,
        Invariance.Shift | Invariance.Rotation,
        "a few strong latent factors in each group; covariances may differ")
    { Power = new(Weighting.None, NeedsFactors: true), TakesDraws = true, LeastSize = 3, Cost = "N^2 p + N^3" })
{
    public override Outcome Finish(Evidence evidence)
    {
        var traces = evidence.Traces();
        var sizes = evidence.Sizes;
        var basis = evidence.Basis;
        var p = traces.Gram.Features;
        if (p < 2)
        {
            throw new UntestableException("a factor model needs at least 2 features");
        }

        var first = Fit(traces.Group(0), p, evidence.Context.Options);
        var second = Fit(traces.Group(1), p, evidence.Context.Options);
        var squaredDistance = traces.Between * basis.EffectUnit * basis.EffectUnit;
        var statistic = (double)basis.Width / p * (squaredDistance - (first.Noise / sizes[0]) - (second.Noise / sizes[1]));
        var weights = MixtureWeights(traces.Gram, basis, sizes, first.Factors + second.Factors);
        UntestableException.RequirePositive(weights[0]);
        return new Outcome(
            statistic,
            new MixtureLaw(weights),
            ("factors1", first.Factors),
            ("factors2", second.Factors),
            ("noise1", first.Noise),
            ("noise2", second.Noise))
        { Weights = weights }
            .WarnIf(
                Math.Max(first.Gap, second.Gap) < 1.5,
                "no eigenvalue stands clear of the next in either group, so the factor model does not fit and the p-value is too large");
    }

    // (2.3) and (2.4): the factors end at the largest ratio of neighbouring eigenvalues; the rest of the trace is noise.
    private static (int Factors, double Gap, double Noise) Fit(CovarianceTraces group, int features, MethodOptions options)
    {
        var eigenvalues = group.Eigenvalues();
        var factors = 1;
        var gap = 0.0;
        for (var k = 1; k <= Math.Min(options.MaxFactors, Math.Min((int)group.Df, features) / 2); k++)
        {
            var ratio = eigenvalues[k - 1] / Math.Max(eigenvalues[k], 1e-14 * eigenvalues[0]);
            if (ratio > gap)
            {
                factors = k;
                gap = ratio;
            }
        }

        return (factors, gap, eigenvalues.Skip(factors).Sum());
    }

    // Steps 2 and 3: the leading eigenvalues, over p, of the covariance of sqrt(N / n_1)(x_1i - m_1) - sqrt(N / n_2)(x_2i - m_2).
    private static double[] MixtureWeights(Gram gram, Basis basis, int[] sizes, int count)
    {
        var first = new double[sizes[0]];
        var second = new double[sizes[1]];
        var pairs = sizes.Min();
        var firstScale = Math.Sqrt((double)basis.Width / sizes[0]);
        var secondScale = Math.Sqrt((double)basis.Width / sizes[1]);
        var paired = gram.Map(pairs, (coordinates, image) =>
        {
            GroupBasis.RestoreResiduals(coordinates[basis.Groups[0]], first);
            GroupBasis.RestoreResiduals(coordinates[basis.Groups[1]], second);
            Vectors.Scale(first.AsSpan(0, pairs), firstScale, image);
            Vectors.AddScaled(second.AsSpan(0, pairs), -secondScale, image);
        });
        return [.. CovarianceTraces.Of(paired, ..).Eigenvalues().Take(count).Select(value => value * pairs / (pairs - 1) / gram.Features)];
    }
}
