using MathNet.Numerics.LinearAlgebra;
using Widemean.Numerics.Methods.Comparators;
using static Widemean.Numerics.Tests.Methods.Plain;

namespace Widemean.Numerics.Tests.Methods;

/// <summary>The expected optima are those of HiGHS, a general solver, from docs/validation/clime.py.</summary>
public class ClimeTests
{
    [Theory]
    [InlineData(12, 40, 0.1, 18.497660495851)]
    [InlineData(30, 40, 0.1, 107.17570519075085)]
    [InlineData(30, 40, 0.01, 736.5157078423575)]
    [InlineData(40, 25, 0.45, 18.73760466428562)]
    public void Every_column_is_feasible_with_the_least_norm(int features, int samples, double bound, double sumOfNorms)
    {
        var covariance = Covariance(features, samples);
        var columns = Columns(covariance, bound, 10_000, _ => bound);

        Assert.InRange(((covariance * columns) - Matrix<double>.Build.DenseIdentity(features)).Enumerate().Max(Math.Abs), 0, bound + 1e-8);
        Close.Relative(sumOfNorms, columns.Enumerate().Sum(Math.Abs), 1e-7);
    }

    [Fact]
    public void With_too_few_samples_the_path_ends_at_the_least_bound_that_can_be_met()
    {
        var covariance = Covariance(40, 10);

        Close.Relative(14.731195710551747, Enumerable.Range(0, 40).Sum(column => Path(covariance, column, 0.01, 10_000).Bound), 1e-7);
    }

    [Theory]
    [InlineData("clx-clime")]
    [InlineData("clx-clime-raw")]
    public void The_statistic_is_the_largest_standardised_entry(string method)
    {
        var study = Study.Random(1, 12, [15, 20]);
        var covariance = Pooled(study.Group(0), study.Group(1)) * 33 / 35;
        var raw = Columns(covariance, 0.1, 50, path => path.Bound);
        var precision = method == "clx-clime" ? raw.MapIndexed((j, k, value) => Math.Abs(value) <= Math.Abs(raw[k, j]) ? value : raw[k, j]) : raw;
        var squares = (precision * (Mean(study.Group(0)) - Mean(study.Group(1)))).PointwisePower(2);

        Close.Relative(15.0 * 20 / 35 * squares.PointwiseDivide((precision.Transpose() * covariance * precision).Diagonal()).Maximum(), study.Test(method).Statistic, 1e-9);
    }

    [Fact]
    public void Too_many_features_are_refused() =>
        Assert.Contains("at most 2000", Assert.Throws<InputException>(() => Study.Random(1, 2001, [3, 3]).Test("clx-clime")).Message, StringComparison.Ordinal);

    private static Matrix<double> Covariance(int features, int samples)
    {
        static double Value(int row, int column) => (Math.Sin((row * column * column) + (0.3 * row * row)) * (1 + (row % 3))) + Math.Cos(column);

        var values = Matrix<double>.Build.Dense(features, samples, (row, column) => Value(row + 1, column + 1));
        return values.TransposeAndMultiply(values) / samples;
    }

    private static ClimePath Path(Matrix<double> covariance, int column, double bound, int mostSteps)
    {
        var path = new ClimePath(new(covariance.RowCount, covariance.RowCount, covariance.ToRowMajorArray()), column);
        path.Descend(bound, mostSteps);
        return path;
    }

    private static Matrix<double> Columns(Matrix<double> covariance, double bound, int mostSteps, Func<ClimePath, double> at) =>
        Matrix<double>.Build.DenseOfColumnArrays(Enumerable.Range(0, covariance.RowCount).Select(column =>
        {
            var path = Path(covariance, column, bound, mostSteps);
            var solution = new double[covariance.RowCount];
            path.Write(at(path), solution);
            return solution;
        }));
}
