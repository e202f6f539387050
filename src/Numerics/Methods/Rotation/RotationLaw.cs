using Widemean.Numerics.Distributions;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods.Rotation;

/// <summary>P(T > t) = P(sum of (l_j - t) chi-square(1) > 0), over all eigenvalues l_j of G / tr G, zeros included.</summary>
internal sealed record RotationLaw(Gram Gram, double Trace, double Observed) : NullLaw
{
    private Tridiagonal? _form;

    /// <summary>The law of the first coordinate's share in the trace.</summary>
    public static RotationLaw Of(Gram gram)
    {
        var trace = gram.Trace(..);
        return new(gram, trace, gram.Trace(..1) / trace);
    }

    public override double LogTail(double statistic)
    {
        if (statistic <= 0)
        {
            return 0;
        }

        // The first diagonal entry is kept as its excess over the observed T. Subtracting the two would cancel just where
        // the effect dominates, and the tail would lose its digits.
        var form = _form ??= Reduce();
        var shifted = form.Less(statistic);
        shifted.Diagonal[0] = form.Diagonal[0] + (Observed - statistic);
        var logTail = new QuadraticFormSign(shifted, Gram.Dimension - form.Order, statistic).LogTail();
        return double.IsNaN(logTail) && statistic > Observed ? double.NegativeInfinity : logTail;
    }

    private Tridiagonal Reduce()
    {
        var form = Gram.FromEffect(1 / Trace);
        form.Diagonal[0] = 0;
        return Gram.HoldsRows ? form.Trailing() : form;
    }
}
