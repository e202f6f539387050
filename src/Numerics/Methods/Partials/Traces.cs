using System.Numerics.Tensors;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Partials;

/// <summary>tr S and tr S^2 of a covariance estimate, and the estimates of the true ones that are unbiased for Gaussian data.</summary>
internal class PooledTraces(double df, double trace, double traceOfSquare)
{
    public double Df => df;

    public double Trace => trace;

    public double TraceOfSquare => traceOfSquare;

    /// <summary>Estimates tr(Sigma^2). It is zero, not rounding, where the residuals are spherical.</summary>
    public double UnbiasedTraceOfSquare =>
        TraceOfSquare - (Trace * Trace / Df) is var excess && excess > 1e-14 * TraceOfSquare ? Df * Df * excess / ((Df - 1) * (Df + 2)) : 0;

    /// <summary>Estimates (tr Sigma)^2.</summary>
    public double UnbiasedSquareOfTrace => Df * (((Df + 1) * Trace * Trace) - (2 * TraceOfSquare)) / ((Df - 1) * (Df + 2));
}

/// <summary>The same, with what needs the whole matrix.</summary>
internal sealed class CovarianceTraces : PooledTraces
{
    private readonly Func<Matrix> _scatter;

    private CovarianceTraces(double df, double trace, double squaredNorm, Func<Matrix> scatter)
        : base(df, trace / df, squaredNorm / (df * df)) => _scatter = scatter;

    /// <summary>From the Gram matrix of some residual coordinates, one for each degree of freedom.</summary>
    public static CovarianceTraces Of(Gram gram, Range residuals)
    {
        var df = residuals.GetOffsetAndLength(gram.Dimension).Length;
        return gram.HoldsRows
            ? Of(gram.Compact(residuals), df)
            : new(df, gram.Trace(residuals), gram.Stored().SquaredNorm(residuals, residuals), () => gram.Compact(residuals));
    }

    public static CovarianceTraces Of(Matrix scatter, double df) => new(df, scatter.Trace(), scatter.Inner(scatter), () => scatter);

    /// <summary>Estimates tr(Sigma^3).</summary>
    public double UnbiasedTraceOfCube()
    {
        var scatter = _scatter();
        var traceOfCube = Products.Gram(scatter.AsRows()).Inner(scatter) / Math.Pow(Df, 3);
        var centred = traceOfCube - (3 * Trace * TraceOfSquare / Df) + (2 * Math.Pow(Trace, 3) / (Df * Df));
        return Math.Pow(Df, 4) * centred / ((Df - 1) * (Df + 4) * (Df - 2) * (Df + 2));
    }

    /// <summary>The eigenvalues that need not be zero, largest first.</summary>
    public double[] Eigenvalues() => Array.ConvertAll(Tridiagonal.Of(_scatter()).Eigenvalues(), value => Math.Max(0, value / Df));
}

/// <summary>All that the tests of groups take from one Gram matrix. Methods that share the matrix share this too.</summary>
internal sealed class Traces(Gram gram, Basis basis)
{
    private readonly CovarianceTraces?[] _groups = new CovarianceTraces?[basis.Groups.Length];
    private readonly Matrix?[] _featureSides = new Matrix?[basis.Groups.Length];
    private readonly double[]?[] _squaredDistances = new double[basis.Groups.Length][];

    public Gram Gram => gram;

    /// <summary>B, the sum of squares between groups: h |d|^2 for two.</summary>
    public double Between { get; } = gram.Trace(..basis.Effects);

    public CovarianceTraces Pooled => field ??= Groups == 1 ? Group(0) : CovarianceTraces.Of(gram, basis.Residuals);

    public int Groups => _groups.Length;

    public CovarianceTraces Group(int group) => _groups[group] ??=
        gram.HoldsRows && gram.Features < Df(group) ? CovarianceTraces.Of(Link(group, group), Df(group)) : CovarianceTraces.Of(gram, basis.Groups[group]);

    /// <summary>a_ij.</summary>
    public double Weight(int first, int second) => ((GroupBasis)basis).Projection(first, second);

    /// <summary>tr(S_i S_j).</summary>
    public double OfProduct(int i, int j) =>
        (gram.HoldsRows ? Link(i, j).Inner(Link(j, i)) : gram.Stored().SquaredNorm(basis.Groups[i], basis.Groups[j])) / (Df(i) * Df(j));

    /// <summary>tr(S_i S_j S_l).</summary>
    public double OfProduct(int i, int j, int l)
    {
        var product = Products.Cross(Link(gram.HoldsRows ? i : j, i).AsRows(), Link(j, l).AsRows());
        return product.Inner(Link(gram.HoldsRows ? l : i, l)) / (Df(i) * Df(j) * Df(l));
    }

    /// <summary>Q_i: the sum of the fourth powers of the samples' distances from their mean, over n - 1.</summary>
    public double FourthPowers(int group) => Vectors.Dot(SquaredDistances(group), SquaredDistances(group)) / Df(group);

    /// <summary>The squared distance of each sample from its group's mean.</summary>
    public double[] SquaredDistances(int group) => _squaredDistances[group] ??= ComputeSquaredDistances(group);

    /// <summary>The estimate of tr(Sigma^2) that is unbiased whatever the distribution (Zhang et al. 2019).</summary>
    public double RobustTraceOfSquare(int group)
    {
        var traces = Group(group);
        var n = Df(group) + 1;
        return (n - 1) * (((n - 1) * (n - 2) * traces.TraceOfSquare) + (traces.Trace * traces.Trace) - (n * FourthPowers(group))) / (n * (n - 2) * (n - 3));
    }

    private double Df(int group) => basis.Groups[group].End.Value - basis.Groups[group].Start.Value;

    // Block (i, j) of G; or, in the smaller dimension of the features, group i's scatter matrix.
    private Matrix Link(int i, int j) =>
        gram.HoldsRows ? _featureSides[i] ??= gram.FeatureSide(basis.Groups[i]) : gram.Stored().Block(basis.Groups[i], basis.Groups[j]);

    private double[] ComputeSquaredDistances(int group)
    {
        var stored = gram.Stored();
        var range = basis.Groups[group];
        var n = (int)Df(group) + 1;
        var squares = new double[n];
        var deviations = new double[n];
        if (gram.HoldsRows)
        {
            for (var feature = 0; feature < stored.Rows; feature++)
            {
                GroupBasis.RestoreResiduals(stored.Row(feature)[range], deviations);
                TensorPrimitives.MultiplyAdd(deviations, deviations, squares, squares);
            }

            return squares;
        }

        // A deviation is its residual less a share of the residuals' sum, and the last is that sum over -sqrt(n).
        var share = 1 / (n + Math.Sqrt(n));
        var total = 0.0;
        for (var sample = 0; sample < n - 1; sample++)
        {
            var row = stored.Row(range.Start.Value + sample)[range];
            var sum = Vectors.Sum(row);
            squares[sample] = row[sample] - (2 * share * sum);
            total = total + sum;
        }

        Vectors.Centre(squares, -share * share * total, 0, squares);
        squares[^1] = total / n;
        return squares;
    }
}
