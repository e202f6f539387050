using System.Numerics;
using System.Runtime.CompilerServices;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Distributions;

/// <summary>
/// P(z'Az - weight chi-square(extra) > 0) for standard normal z and a tridiagonal A. The moment generating function is
/// det(I - 2sA)^(-1/2) (1 + 2s weight)^(-extra/2), so A's pivots serve and no eigenvalue is needed.
/// </summary>
internal sealed class QuadraticFormSign(Tridiagonal form, int extra, double weight) : SaddleInversion
{
    private readonly double[] _reciprocalPivots = MatrixRecycling.Take(form.Order);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool TryDerivatives(double s, out double first, out double second)
    {
        var tilted = weight / (1 + (2 * s * weight));
        first = -extra * tilted;
        second = 2 * extra * tilted * tilted;

        // Of the pivot below: its reciprocal, and its two derivatives over itself.
        double reciprocal = 0, slope = 0, bend = 0;
        for (var index = form.Order - 1; index >= 0; index--)
        {
            var coupled = 4 * form.SquaredCouplings[index] * reciprocal;
            var pivot = 1 - (2 * s * form.Diagonal[index]) - (s * s * coupled);
            if (!(pivot > 0))
            {
                return false;
            }

            reciprocal = _reciprocalPivots[index] = 1 / pivot;
            bend = -coupled * (2 - (4 * s * slope) + (s * s * ((2 * slope * slope) - bend))) * reciprocal;
            slope = ((-2 * form.Diagonal[index]) - (coupled * s * (2 - (s * slope)))) * reciprocal;
            first -= slope / 2;
            second += ((slope * slope) - bend) / 2;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double LogGenerating(double saddle)
    {
        double logarithm = -extra * Special.Log1P(2 * saddle * weight), product = 1;
        foreach (var reciprocal in _reciprocalPivots)
        {
            product *= reciprocal;
            if (product is < 1e-100 or > 1e100)
            {
                logarithm = logarithm + Math.Log(product);
                product = 1;
            }
        }

        return (logarithm + Math.Log(product)) / 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Ratios(double saddle, ReadOnlySpan<Complex> points, Span<Complex> ratios)
    {
        ComplexDeterminant.SquareRoots(form, _reciprocalPivots, points, ratios);
        for (var node = 0; node < points.Length; node++)
        {
            var tangent = 2 * points[node].Imaginary * weight / (1 + (2 * saddle * weight));
            var rest = extra == 0
                ? Complex.One
                : Complex.FromPolarCoordinates(Math.Exp(-extra * Special.Log1P(tangent * tangent) / 4), -extra * Math.Atan(tangent) / 2);
            ratios[node] = rest / ratios[node];
        }
    }
}
