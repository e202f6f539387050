using Widemean.Numerics.Distributions;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods.Rotation;

/// <summary>
/// The rotation test of several effects, which are the first coordinates of G. Each is tested among the dimensions that those before
/// it leave, without scaling the features anew. The p-value is of these data, and is no function of the summed statistic.
/// </summary>
internal sealed record SequentialLaw(Gram Gram, int Effects) : NullLaw
{
    public override bool HasDensity => false;

    public override double LogTail(double statistic)
    {
        var tails = new double[Effects];
        for (var effect = 0; effect < Effects; effect++)
        {
            var law = RotationLaw.Of(Gram.Slice(effect..));
            tails[effect] = law.LogTail(law.Observed);
        }

        var whole = Tridiagonal.Of(Gram.Compact(), factor: 1 / Gram.Trace(..));
        return SequentialTails.Join(tails, SequentialTails.DegreesOfFreedom(whole, zeros: Gram.Dimension - whole.Order));
    }
}
