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

    /// <summary>Where the matrix was never whole, so that no more than these two traces can be asked for.</summary>
    public static CovarianceTraces Of(double df, double trace, double squaredNorm) => new(df, trace, squaredNorm, () => throw TiledGram.NotWhole());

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
internal abstract class Traces(Basis basis, int features, double between)
{
    private readonly CovarianceTraces?[] _groups = new CovarianceTraces?[basis.Groups.Length];
    private readonly double[]?[] _squaredDistances = new double[basis.Groups.Length][];

    /// <summary>The matrix itself, which a method that <see cref="TiledGram"/> is to serve must not ask for.</summary>
    public abstract Gram Gram { get; }

    public int Features => features;

    /// <summary>B, the sum of squares between groups: h |d|^2 for two.</summary>
    public double Between => between;

    public CovarianceTraces Pooled => field ??= Groups == 1 ? Group(0) : ComputePooled();

    public int Groups => _groups.Length;

    protected Basis Basis => basis;

    public CovarianceTraces Group(int group) => _groups[group] ??= ComputeGroup(group);

    /// <summary>a_ij.</summary>
    public double Weight(int first, int second) => ((GroupBasis)basis).Projection(first, second);

    /// <summary>tr(S_i S_j).</summary>
    public abstract double OfProduct(int i, int j);

    /// <summary>tr(S_i S_j S_l).</summary>
    public abstract double OfProduct(int i, int j, int l);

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

    /// <summary>The squared distances from the diagonal and the row sums of a group's block of the Gram matrix.</summary>
    protected static double[] SquaredDistances(ReadOnlySpan<double> diagonal, ReadOnlySpan<double> rowSums)
    {
        // A deviation is its residual less a share of the residuals' sum, and the last is that sum over -sqrt(n).
        var n = diagonal.Length + 1;
        var squares = new double[n];
        var share = 1 / (n + Math.Sqrt(n));
        var total = 0.0;
        for (var sample = 0; sample < n - 1; sample++)
        {
            squares[sample] = diagonal[sample] - (2 * share * rowSums[sample]);
            total += rowSums[sample];
        }

        Vectors.Centre(squares, -share * share * total, 0, squares);
        squares[^1] = total / n;
        return squares;
    }

    protected double Df(int group) => basis.Groups[group].End.Value - basis.Groups[group].Start.Value;

    protected abstract CovarianceTraces ComputePooled();

    protected abstract CovarianceTraces ComputeGroup(int group);

    protected abstract double[] ComputeSquaredDistances(int group);
}
