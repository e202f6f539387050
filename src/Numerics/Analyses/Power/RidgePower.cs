using MathNet.Numerics.RootFinding;
using Widemean.Numerics.Populations;
using Widemean.Numerics.Sampling;

namespace Widemean.Numerics.Power;

/// <summary>
/// The power of the ridge-regularised Hotelling test (Hu et al. 2019, Table 5): that of a squared norm with signal m' H^-1 m, mean p Theta_1
/// and half variance p Theta_2, for H = a Sigma + L I and a = 1 / (1 + gamma Theta_1).
/// </summary>
internal sealed class RidgePower
{
    // Random signs estimate the traces (Hutchinson 1989): exactly for independent features, and else to about a percent.
    private const int Probes = 32;
    private const long Stream = 5;

    private readonly List<(double Value, double Weight)> _eigenvalues = [];
    private readonly List<(double Value, double Weight)> _alongShift;
    private readonly double _ridge;

    public RidgePower(Population population, int[] sizes, double? ridge, long seed, CancellationToken cancellation)
    {
        var features = population.Shift.Length;
        var shares = Array.ConvertAll(sizes, size => (size - 1.0) / (sizes.Sum() - sizes.Length));
        var spectrum = new Spectrum(population, shares, [.. Enumerable.Repeat(1.0, features)]);
        var random = new RandomStream(seed, Stream, 0);
        for (var probe = 0; probe < Probes; probe++)
        {
            cancellation.ThrowIfCancellationRequested();
            _eigenvalues.AddRange(spectrum.Along([.. Enumerable.Range(0, features).Select(_ => ((2 * random.NextInt(2)) - 1) / Math.Sqrt(Probes))]));
        }

        _alongShift = spectrum.Along(population.Shift);
        _ridge = ridge ?? shares.Select((share, group) => share * population.CovarianceOf(group).Variances.Average()).Sum();
    }

    public Moments At(IReadOnlyList<int> sizes)
    {
        var df = sizes.Sum(size => size - 1.0);
        double Sum(List<(double Value, double Weight)> nodes, double a, int top, int bottom) =>
            nodes.Sum(node => node.Weight * Math.Pow(node.Value, top) / Math.Pow((a * node.Value) + _ridge, bottom));

        // The Marchenko-Pastur equation, written for a; p Theta_1 = tr(Sigma H^-1).
        var a = Brent.FindRoot(guess => (guess * (1 + (Sum(_eigenvalues, guess, 1, 1) / df))) - 1, 0, 1, 1e-12, 500);
        var squares = Sum(_eigenvalues, a, 2, 2);
        var inflation = 1 / (1 - (a * a * squares / df));
        double[] ForEachGroup(double value) => [.. sizes.Select(_ => value)];

        return new(
            Sum(_alongShift, a, 0, 1),
            ForEachGroup(Sum(_eigenvalues, a, 1, 1)),
            [.. sizes.Select(_ => ForEachGroup(inflation * squares))],
            ForEachGroup(inflation * Sum(_alongShift, a, 1, 2)));
    }
}
