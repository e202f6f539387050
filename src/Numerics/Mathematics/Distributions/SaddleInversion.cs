using System.Numerics;
using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Distributions;

/// <summary>
/// P(Q > 0) from the moment generating function M of Q: the integral of M(s) / (2 pi i s) along a contour through the
/// saddlepoint. There the integrand hardly oscillates, so the tail keeps about nine digits however small it is.
/// </summary>
internal abstract class SaddleInversion
{
    private const int Batch = 8;

    /// <summary>How far the contour leans to the right, as the tangent of its angle with the vertical.</summary>
    protected virtual double Lean => 0;

    /// <summary>The logarithm of the tail; NaN where Q is never positive.</summary>
    public double LogTail()
    {
        if (!TryFindSaddle(out var saddle, out var width))
        {
            return double.NaN;
        }

        // The trapezoid rule in u, for s = saddle + width (lean (cosh u - 1) + i sinh u); halving the step reuses every node.
        var step = 0.25;
        var reach = 0.0;
        var integral = step * (0.5 + SumNodes(saddle, width, step, step, ref reach));
        for (var level = 0; level < 14; level++)
        {
            var coarse = integral;
            integral = (coarse + (step * SumNodes(saddle, width, step / 2, step, ref reach))) / 2;
            step /= 2;
            if (Math.Abs(integral - coarse) <= 2e-8 * integral)
            {
                break;
            }
        }

        return Math.Min(0, LogGenerating(saddle) + Math.Log(integral * width / (Math.PI * saddle)));
    }

    /// <summary>The first two derivatives of ln M at a real s; false where M does not exist.</summary>
    protected abstract bool TryDerivatives(double s, out double first, out double second);

    /// <summary>ln M at the point last given to <see cref="TryDerivatives"/>.</summary>
    protected abstract double LogGenerating(double saddle);

    /// <summary>M(s) / M(saddle) at each point.</summary>
    protected abstract void Ratios(double saddle, ReadOnlySpan<Complex> points, Span<Complex> ratios);

    // Newton's method on (ln M(s) - ln s)', inside a bracket. Any point near the saddle serves.
    private bool TryFindSaddle(out double saddle, out double width)
    {
        double below = 0, above = double.PositiveInfinity;
        TryDerivatives(0, out var mean, out var variance);
        saddle = (Math.Sqrt((mean * mean) + (4 * variance)) + Math.Max(0, -mean)) / (2 * variance);
        width = 0;
        for (var attempt = 0; attempt < 500 && saddle < 1e60; attempt++)
        {
            var next = double.NaN;
            if (TryDerivatives(saddle, out var first, out var second))
            {
                var slope = first - (1 / saddle);
                var curvature = second + (1 / (saddle * saddle));
                width = 1 / Math.Sqrt(curvature);
                if (Math.Abs(slope) * width < 0.05)
                {
                    return true;
                }

                if (slope < 0)
                {
                    below = saddle;
                }
                else
                {
                    above = saddle;
                }

                next = curvature > 0 ? saddle - (slope / curvature) : 2 * saddle;
            }
            else
            {
                above = saddle;
            }

            saddle = next > below && next < above ? next : double.IsFinite(above) ? (below + above) / 2 : 2 * saddle;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double SumNodes(double saddle, double width, double start, double step, ref double reach)
    {
        Span<Complex> points = stackalloc Complex[Batch], slopes = stackalloc Complex[Batch], ratios = stackalloc Complex[Batch];
        var sum = 0.0;
        var end = reach > 0 ? reach : 100;
        for (var first = 0; ; first += Batch)
        {
            for (var node = 0; node < Batch; node++)
            {
                var growth = Math.Exp(start + ((first + node) * step));
                var cosh = (growth + (1 / growth)) / 2;
                var sinh = (growth - (1 / growth)) / 2;
                points[node] = new(saddle + (width * Lean * (cosh - 1)), width * sinh);
                slopes[node] = new(cosh, -Lean * sinh);
            }

            Ratios(saddle, points, ratios);
            for (var node = 0; node < Batch; node++)
            {
                var u = start + ((first + node) * step);
                var term = ratios[node] * slopes[node] * saddle / points[node];
                if (u > end || !(Math.Abs(term.Real) + Math.Abs(term.Imaginary) > 1e-12))
                {
                    reach = reach > 0 ? reach : u;
                    return sum;
                }

                sum += term.Real;
            }
        }
    }
}
