using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Calibration;

/// <summary>For each usable feature, the share of its sum of squares that the effect explains. It orders features as their t-tests do.</summary>
internal sealed record ExplainedPass(MatrixPreparation Preparation) : BlockPass<double[]>
{
    public override double[] Compute(FeatureBlock block, int firstFeature, CancellationToken cancellation)
    {
        using var prepared = Preparation.Prepare(block, firstFeature, out _, out _);
        double Explained(int feature) => prepared.EffectSquares(feature) / (prepared.EffectSquares(feature) + prepared.ResidualSquares(feature));

        return [.. Enumerable.Range(0, prepared.Count).Select(Explained)];
    }

    public override double[] Merge(double[] left, double[] right) => [.. left, .. right];
}
