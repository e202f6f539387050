using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;

namespace Widemean.Numerics.Methods.Comparators;

/// <summary>T = h d'(S + L I)^-1 d, standardised by random-matrix limits after a cube root.</summary>
internal sealed class RidgeHotellingTest() : Method(
    new(
        "rht",
        "Ridge-regularised Hotelling test",
        "Chen, Paul, Prentice and Wang 2011; Li et al. 2020",
        DesignKinds.TwoSample,
        Invariance.Shift | Invariance.Rotation,
        "near-Gaussian data with one covariance; features and samples of like number")
    { Power = new(Weighting.Ridge), AssumesEqualCovariances = true, Cost = "N^2 p + N^3" })
{
    public override Outcome Finish(Evidence evidence)
    {
        var gram = evidence.Traces().Gram.Slice(..evidence.Basis.Tested);
        double p = gram.Features, v = evidence.Basis.ResidualDf;
        var ridge = evidence.Context.Options.Ridge ?? (gram.Trace(1..) / v / p);
        var form = gram.FromEffect();
        var residuals = form.Trailing();
        var explained = form.SquaredCouplings[0] * residuals.FirstOfInverse(v * ridge);

        // Among the samples, Woodbury's identity gives T; among few features, the inverse itself does.
        var hotelling = gram.HoldsRows ? v * explained : Math.Max(0, form.Diagonal[0] - explained) / ridge;

        // The published sums over all p eigenvalues cancel to a few digits where p is far above v. In terms of the share
        // L / (e + L) of each of the v residual eigenvalues, u is their mean and theta2 rests on their variance.
        var eigenvalues = Array.ConvertAll(residuals.Eigenvalues(), value => Math.Max(0, value / v));
        var u = (v - eigenvalues.Length + eigenvalues.Sum(value => ridge / (value + ridge))) / v;
        var kept = eigenvalues.Sum(value => value / (value + ridge)) / v;
        var squares = ((v - eigenvalues.Length) * kept * kept)
            + eigenvalues.Sum(value => Math.Pow(u < 0.5 ? (ridge / (value + ridge)) - u : (value / (value + ridge)) - kept, 2));
        var theta1 = v / p * kept / u;
        var theta2 = UntestableException.RequirePositive(squares / p / Math.Pow(u, 4));
        var z = 3 * Math.Pow(theta1, 2.0 / 3) * Math.Sqrt(p) * (Math.Cbrt(hotelling / p) - Math.Cbrt(theta1)) / Math.Sqrt(2 * theta2);
        return new(z, NormalLaw.Upper, ("T", hotelling), ("ridge", ridge), ("theta1", theta1), ("theta2", theta2));
    }
}
