using MathNet.Numerics.LinearAlgebra;
using Widemean.Numerics.Populations;

namespace Widemean.Numerics.Tests.Sampling;

public class SamplerTests
{
    private const int Features = 12;
    private static readonly double[] LongWeights = [.. Enumerable.Range(0, 30).Select(lag => Math.Cos(lag * lag) + 0.3)];

    // Each model beside its matrix as the papers define it.
    private static readonly Dictionary<string, (CovarianceModel Model, Func<int, int, double> Entry)> Models = new()
    {
        ["identity"] = (new() { Scale = 2 }, (i, j) => i == j ? 2 : 0),
        ["compound"] = (new() { Model = CovarianceKind.Compound, Rho = 0.4 }, (i, j) => i == j ? 1 : 0.4),
        ["ar1"] = (new() { Model = CovarianceKind.Ar1, Rho = -0.7, Variances = VariancePattern.Rising }, (i, j) => Math.Pow(-0.7, Math.Abs(i - j)) * (i + 1) * (j + 1) / 650),
        ["short average"] = (new() { Model = CovarianceKind.MovingAverage, Coefficients = [3, -1, 2] }, (i, j) => Overlap([3, -1, 2], i - j)),
        ["long average"] = (new() { Model = CovarianceKind.MovingAverage, Coefficients = LongWeights }, (i, j) => Overlap(LongWeights, i - j)),
        ["long range"] = (
            new() { Model = CovarianceKind.LongRange, Hurst = 0.8 },
            (i, j) => (Math.Pow(Math.Abs(i - j + 1), 1.6) + Math.Pow(Math.Abs(i - j - 1), 1.6) - (2 * Math.Pow(Math.Abs(i - j), 1.6))) / 2),
        ["spaced"] = (new() { Variances = VariancePattern.Spaced }, (i, j) => i == j ? 0.01 + (149.99 * i / 11) : 0),
        ["factor"] = (new() { Model = CovarianceKind.Factor, Factors = 2, Psi = 0.5, Variances = VariancePattern.Halves }, (i, j) => i != j ? 0 : i < 6 ? 2 : 0.5),
    };

    public static TheoryData<string> Names => [.. Models.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_group_has_its_mean_and_covariance(string name)
    {
        const int Size = 20_003;
        var cell = new SimulationCell
        {
            Sizes = [Size, Size],
            Features = Features,
            Covariances = [Models[name].Model, Models["compound"].Model],
            Noise = new() { Model = NoiseKind.Gamma },
            Shift = new() { Model = ShiftKind.Linear, Delta = 3 },
            Offset = 5,
        };
        using var sampler = new Sampler(cell, 1);
        var data = Matrix<double>.Build.DenseOfRowMajor(Features, 2 * Size, sampler.Draw(0).ToArray());
        foreach (var (group, model) in new[] { name, "compound" }.Index())
        {
            var expected = Dense(model, new Population(cell, 1).Covariances[group]);
            var centred = data.SubMatrix(0, Features, group * Size, Size).MapIndexed((row, _, value) => value - 5 - (group * 3 * (row + 1) / Math.Sqrt(650)), Zeros.Include);
            var found = centred.TransposeAndMultiply(centred) / Size;
            Assert.All(found.EnumerateIndexed(), entry =>
                Close.Within(expected[entry.Item1, entry.Item2], entry.Item3, 0.05 * Math.Sqrt(expected[entry.Item1, entry.Item1] * expected[entry.Item2, entry.Item2])));
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Exact_moments_equal_those_of_the_dense_matrices(string name)
    {
        var weights = Vector<double>.Build.Dense(Features, feature => 1 + Math.Sin(feature));
        var diagonal = Matrix<double>.Build.DenseOfDiagonalVector(weights);
        var covariance = new Covariance(Models[name].Model, Features, 1, new(1, 0, 0));
        var dense = Dense(name, covariance);

        Close.Relative(weights * dense * weights, covariance.QuadraticForm([.. weights]), 1e-12);
        Close.Relative(dense[7, 7], covariance.Variances[7], 1e-12);
        foreach (var (otherName, (model, _)) in Models)
        {
            var other = new Covariance(model, Features, 1.8, new(1, 0, 1));
            var otherDense = (1.8 * Matrix<double>.Build.Dense(Features, Features, Models[otherName].Entry)) + FactorPart(otherName, other);
            Close.Relative((diagonal * dense * diagonal * otherDense).Trace(), covariance.TraceOfProduct(other, [.. weights]), 1e-12);
        }
    }

    [Fact]
    public void Loadings_of_neighbouring_factors_have_correlation_rho()
    {
        var loadings = new Covariance(new() { Model = CovarianceKind.Factor, Factors = 3, Rho = 0.3 }, 100_000, 1, new(1, 0, 0)).Loadings;

        Assert.All([0, 1, 2], factor => Close.Within(Math.Pow(0.3, 2 - factor), loadings[factor].Zip(loadings[2], (x, y) => x * y).Average(), 0.02));
    }

    [Fact]
    public void Shifts_have_the_papers_sizes()
    {
        var cell = new SimulationCell { Sizes = [40, 50], Features = 100, Covariances = [new() { Scale = 4 }] };
        double[] Shift(ShiftModel model) => new Population(cell with { Shift = model }, 1).Shift;

        Assert.Equal([.. Enumerable.Repeat(Math.Sqrt(100.0 / 90), 6), .. new double[94]], Shift(new() { Model = ShiftKind.Sparse, Exponent = 0.4 }));
        Assert.Equal([.. Enumerable.Repeat(0.5, 29), .. new double[71]], Shift(new() { Model = ShiftKind.Standardised, Delta = 0.25, Share = 0.29 }));
        Assert.Equal(Enumerable.Repeat(-2.0, 100), Shift(new() { Model = ShiftKind.Constant, Delta = -2 }));
        var relative = Shift(new() { Model = ShiftKind.Relative, Delta = 0.1, Share = 0.5 });
        Assert.Equal(50, relative.Count(value => value > 0));
        Assert.Contains(0, relative[..50]);
        Close.Relative(0.1 * Math.Sqrt(2 * 100 * 16), relative.Sum(value => value * value), 1e-12);
    }

    [Fact]
    public void Shuffled_features_keep_their_own_shift_and_their_place()
    {
        var shift = new ShiftModel { Model = ShiftKind.Constant, Delta = 100, Share = 0.25 };
        using var sampler = new Sampler(new() { Sizes = [2], Features = 40, Shift = shift, ShuffleFeatures = true }, 1);
        int[] Shifted(int replicate) => [.. sampler.Draw(replicate).ToArray().Chunk(2).Index().Where(row => row.Item.Min() > 50).Select(row => row.Index)];

        Assert.Equal(10, Shifted(0).Length);
        Assert.Equal(Shifted(0), Shifted(1));
        Assert.NotEqual(Enumerable.Range(0, 10), Shifted(0));
    }

    private static double Overlap(double[] weights, int lag) => weights.Zip(weights.Skip(Math.Abs(lag)), (x, y) => x * y).Sum();

    private static Matrix<double> Dense(string name, Covariance covariance) => Matrix<double>.Build.Dense(Features, Features, Models[name].Entry) + FactorPart(name, covariance);

    // Loadings are random, so they can only be taken from the model itself.
    private static Matrix<double> FactorPart(string name, Covariance covariance) =>
        Matrix<double>.Build.Dense(Features, Features, (i, j) => name == "factor" ? covariance.Loadings.Sum(factor => factor[i] * factor[j]) : 0);
}
