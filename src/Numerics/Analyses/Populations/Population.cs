using Widemean.Numerics.Kernels;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Sampling;

namespace Widemean.Numerics.Populations;

/// <summary>The means and covariances of a simulation's cell. They depend on the seed, but not on the replicate.</summary>
internal sealed class Population
{
    private const long CovarianceStream = 1;
    private const long ShiftStream = 2;
    private const long OrderStream = 3;

    private readonly SimulationCell _cell;
    private readonly long _seed;

    public Population(SimulationCell cell, long seed)
    {
        _cell = cell;
        _seed = seed;
        Noise = new(cell.Noise, cell.Features);
        Covariances = [.. cell.Covariances.Select((model, group) => new Covariance(model, cell.Features, Noise.Variance, new(seed, CovarianceStream, group)))];
        Shift = MakeShift();
    }

    public Noise Noise { get; }

    /// <summary>One for all groups, or one for each.</summary>
    public Covariance[] Covariances { get; }

    /// <summary>The mean of the last group, less the offset.</summary>
    public double[] Shift { get; }

    public Covariance CovarianceOf(int group) => Covariances[Covariances.Length == 1 ? 0 : group];

    /// <summary>The row in which each feature lies.</summary>
    public int[] Places() => _cell.ShuffleFeatures ? Shuffled(OrderStream) : [.. Enumerable.Range(0, _cell.Features)];

    /// <summary>Hyodo et al. (2022), section 2: A is the Gram matrix of both groups' loadings, each times sqrt(N / (n_g p)).</summary>
    public FactorTruth FactorTruth()
    {
        var noise = 0.0;
        var scaled = new List<double>();
        foreach (var (group, size) in _cell.Sizes.Index())
        {
            double[] loadings = [.. CovarianceOf(group).Loadings.SelectMany(factor => factor)];
            noise += (Vectors.Sum(CovarianceOf(group).Variances) - Vectors.Dot(loadings, loadings)) / size;
            Vectors.Scale(loadings, Math.Sqrt((double)_cell.Sizes.Sum() / size / _cell.Features), loadings);
            scaled.AddRange(loadings);
        }

        var eigenvalues = Tridiagonal.Of(Products.RowGram(new([.. scaled], _cell.Features, scaled.Count / _cell.Features))).Eigenvalues();
        return new(noise, Array.ConvertAll(eigenvalues, value => Math.Max(0, value)));
    }

    private int[] Shuffled(long stream)
    {
        var order = Enumerable.Range(0, _cell.Features).ToArray();
        new RandomStream(_seed, stream, 0).Shuffle(order.AsSpan());
        return order;
    }

    private double[] MakeShift()
    {
        var model = _cell.Shift;
        var features = (double)_cell.Features;
        var shifted = model.ShiftedFeatures(_cell.Features);
        var delta = model.Delta ?? 1;
        var size = model.Model switch
        {
            ShiftKind.Linear => delta / Math.Sqrt(features * (features + 1) * ((2 * features) + 1) / 6),
            ShiftKind.Sparse => delta * Math.Sqrt(features / _cell.Sizes.Sum(size => (double)size)),
            ShiftKind.Relative when shifted > 0 => Math.Sqrt(delta * Math.Sqrt(SumOfSquaredTraces()) / shifted),
            _ => delta,
        };
        var places = model.Model == ShiftKind.Relative ? Shuffled(ShiftStream) : null;
        var shift = new double[_cell.Features];
        for (var feature = 0; feature < shifted; feature++)
        {
            shift[places?[feature] ?? feature] = size * model.Model switch
            {
                ShiftKind.Linear => feature + 1,
                ShiftKind.Standardised => Math.Sqrt(Covariances[0].Variances[feature]),
                _ => 1,
            };
        }

        return shift;
    }

    private double SumOfSquaredTraces() => Covariances.Sum(covariance => covariance.TraceOfProduct(covariance)) * _cell.Sizes.Count / Covariances.Length;
}
