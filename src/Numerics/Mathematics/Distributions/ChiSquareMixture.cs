using System.Numerics;

namespace Widemean.Numerics.Distributions;

/// <summary>The tail of a sum of independent chi-square(1) variables with weights that are not negative.</summary>
internal sealed class ChiSquareMixture : SaddleInversion
{
    private readonly double[] _weights;
    private readonly double _threshold;

    private ChiSquareMixture(double[] weights, double threshold)
    {
        _weights = weights;
        _threshold = threshold;
    }

    // Leaning right turns the oscillation of exp(-s threshold) into decay.
    protected override double Lean => 0.4;

    public static double LogTail(IReadOnlyList<double> weights, double threshold)
    {
        var largest = weights.Max();
        var scaled = threshold / largest;

        // So far out, the saddle is within rounding of the largest weight's pole, and the other weights no longer show.
        return threshold <= 0 ? 0
            : scaled > 1e13 ? LogTails.ChiSquare(scaled, 1)
            : new ChiSquareMixture([.. weights.Select(weight => weight / largest)], scaled).LogTail();
    }

    protected override bool TryDerivatives(double s, out double first, out double second)
    {
        first = -_threshold;
        second = 0;
        foreach (var weight in _weights)
        {
            var tilted = weight / (1 - (2 * s * weight));
            first += tilted;
            second += 2 * tilted * tilted;
        }

        return s < 0.5;
    }

    protected override double LogGenerating(double saddle) => (-saddle * _threshold) - (_weights.Sum(weight => Math.Log(1 - (2 * saddle * weight))) / 2);

    protected override void Ratios(double saddle, ReadOnlySpan<Complex> points, Span<Complex> ratios)
    {
        for (var node = 0; node < points.Length; node++)
        {
            var offset = points[node] - saddle;
            var root = Complex.One;
            foreach (var weight in _weights)
            {
                root *= Complex.Sqrt(1 - (offset * (2 * weight / (1 - (2 * saddle * weight)))));
            }

            ratios[node] = Complex.Exp(-offset * _threshold) / root;
        }
    }
}
