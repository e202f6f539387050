using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;

namespace Widemean.Numerics.Methods.Comparators;

/// <summary>T = h d'(S + L I)^-1 d, standardised by random-matrix limits after a cube root.</summary>
internal sealed class RidgeHotellingTest() : Method(
    new("rht", "Ridge-regularised Hotelling test", "Chen, Paul, Prentice and Wang 2011; Li et al. 2020", DesignKinds.TwoSample, Invariance.Shift | Invariance.Rotation, "near-Gaussian data with one covariance; features and samples of like number")
    { AssumesEqualCovariances = true, Cost = "N^2 p + N^3" })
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

        // With s = e / (e + L) for each eigenvalue e: 1 - L m = sum s / p, and L (m - L m') = sum s (1 - s) / p.
        double shrunk = 0, bent = 0, left = v - residuals.Order;
        foreach (var eigenvalue in residuals.Eigenvalues().Select(value => Math.Max(0, value / v)))
        {
            var (kept, lost) = (eigenvalue / (eigenvalue + ridge), ridge / (eigenvalue + ridge));
            (shrunk, bent, left) = (shrunk + kept, bent + (kept * lost), left + lost);
        }

        var u = left / v;
        var theta1 = shrunk / p / u;
        var theta2 = UntestableException.RequirePositive(Math.Pow(1 + (p / v * theta1), 2) * (theta1 - (bent / p / (u * u))));
        var z = 3 * Math.Pow(theta1, 2.0 / 3) * Math.Sqrt(p) * (Math.Cbrt(hotelling / p) - Math.Cbrt(theta1)) / Math.Sqrt(2 * theta2);
        return new(z, NormalLaw.Upper, ("T", hotelling), ("ridge", ridge), ("theta1", theta1), ("theta2", theta2));
    }
}
