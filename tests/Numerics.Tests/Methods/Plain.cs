using MathNet.Numerics.LinearAlgebra;

namespace Widemean.Numerics.Tests.Methods;

/// <summary>Textbook statistics of a matrix with samples in columns, p x p matrices and all.</summary>
internal static class Plain
{
    public static Vector<double> Mean(Matrix<double> samples) => samples.RowSums() / samples.ColumnCount;

    public static Matrix<double> Centred(Matrix<double> samples)
    {
        var mean = Mean(samples);
        return samples.MapIndexed((feature, _, value) => value - mean[feature]);
    }

    public static Matrix<double> Covariance(Matrix<double> samples) => Centred(samples).TransposeAndMultiply(Centred(samples)) / (samples.ColumnCount - 1);

    public static Matrix<double> Pooled(Matrix<double> first, Matrix<double> second) =>
        (((first.ColumnCount - 1) * Covariance(first)) + ((second.ColumnCount - 1) * Covariance(second))) / (first.ColumnCount + second.ColumnCount - 2);

    public static Vector<double> Variances(Matrix<double> samples) => Centred(samples).PointwisePower(2).RowSums() / (samples.ColumnCount - 1);

    public static Matrix<double> Without(Matrix<double> samples, params int[] columns) =>
        Matrix<double>.Build.DenseOfColumnVectors(Enumerable.Range(0, samples.ColumnCount).Except(columns).Select(samples.Column));

    /// <summary>All ordered pairs of distinct samples.</summary>
    public static IEnumerable<(int J, int K)> Pairs(int n) => from j in Enumerable.Range(0, n) from k in Enumerable.Range(0, n) where j != k select (j, k);

    public static double[] Eigenvalues(Matrix<double> symmetric) => [.. symmetric.Evd().EigenValues.Select(value => value.Real).OrderDescending()];

    /// <summary>Zhou et al. (2019), (1.4).</summary>
    public static double LeaveTwoOut(Matrix<double> x) => Pairs(x.ColumnCount).Average(pair =>
    {
        var (j, k, mean) = (x.Column(pair.J), x.Column(pair.K), Mean(Without(x, pair.J, pair.K)));
        return ((j - mean).OuterProduct(j) * (k - mean).OuterProduct(k)).Trace();
    });
}
