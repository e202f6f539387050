using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using Widemean.Numerics.Distributions;
using static Widemean.Numerics.Tests.Methods.Plain;

namespace Widemean.Numerics.Tests.Methods;

public class RotationTests
{
    [Theory]
    [InlineData(2, 2, 1)]
    [InlineData(7, 9, 0)]
    [InlineData(7, 9, 3)]
    [InlineData(36, 36, 1e6)]
    [InlineData(900, 700, 0.3)]
    [InlineData(900, 700, 30)]
    public void With_one_feature_it_is_the_t_test(int first, int second, double effect)
    {
        var study = Study.Random(1, 1, [first, second], effect);
        var (x, y) = (study.Group(0), study.Group(1));
        var square = Math.Pow((Mean(x) - Mean(y))[0], 2) / (Pooled(x, y)[0, 0] * ((1.0 / first) + (1.0 / second)));

        Close.LogP(LogTails.F(square, 1, first + second - 2) / Math.Log(10), study.Test("rotation").Log10P, 1e-8);
        Close.LogP(LogTails.F(first * Math.Pow(Mean(x)[0], 2) / Variances(x)[0], 1, first - 1) / Math.Log(10), new Study(x, [first]).Test("rotation").Log10P, 1e-8);
    }

    // Copies of one feature change nothing, but take the path for more features than samples.
    [Theory]
    [InlineData(1)]
    [InlineData(1e4)]
    public void Copies_of_one_feature_give_its_p_value(double effect)
    {
        var one = Study.Random(2, 1, [8, 9], effect);
        var copies = one with { Values = Matrix<double>.Build.Dense(30, 17, (feature, sample) => (feature + 1) * one.Values[0, sample]) };
        Close.LogP(one.Test("rotation").Log10P, copies.Test("rotation").Log10P, 1e-8);
    }

    [Theory]
    [InlineData(4, "rotation")]
    [InlineData(30, "rotation")]
    [InlineData(30, "rotation-l2")]
    public void Groups_traits_contrasts_and_covariates_equal_the_plain_linear_model(int p, string method)
    {
        var study = Study.Random(3, p, [5, 6, 7]);
        double Age(int sample) => 20 + (sample * sample % 17);
        double Is(int sample, string label) => study.Labels[sample] == label ? 1 : 0;
        var comparison = new Comparison { Samples = study.Sheet(("age", sample => Age(sample)), ("site", sample => "xyz"[sample % 3]), ("first", sample => sample < 5 ? "no" : "yes")) };
        Func<int, double>[] sites = [_ => 1, sample => sample % 3 == 1 ? 1 : 0, sample => sample % 3 == 2 ? 1 : 0], linear = [_ => 1, sample => Is(sample, "a") - Is(sample, "c")];
        Dictionary<string, double>[] contrast = [new() { ["a"] = 1, ["b"] = -2, ["c"] = 1 }];
        (Comparison Comparison, Func<int, double> Effect, Func<int, double>[] Nuisance)[] models =
        [
            (comparison with { Group = "first" }, sample => Is(sample, "a"), [_ => 1]),
            (comparison with { Group = "first", Covariates = ["site", "age"] }, sample => Is(sample, "a"), [.. sites, Age]),
            (comparison with { Trait = "age" }, Age, [_ => 1]),
            (comparison with { Trait = "age", Covariates = ["site"] }, Age, sites),
            (comparison with { Contrast = contrast }, sample => Is(sample, "b"), linear),
            (comparison with { Contrast = contrast, Covariates = ["age"] }, sample => Is(sample, "b"), [.. linear, Age]),
            (comparison with { OneSample = true, Covariates = ["age"] }, _ => 1, [Age]),
        ];
        Assert.All(models, model =>
        {
            var nuisance = Matrix<double>.Build.Dense(18, model.Nuisance.Length, (sample, column) => model.Nuisance[column](sample));
            var space = nuisance.QR(MathNet.Numerics.LinearAlgebra.Factorization.QRMethod.Full).Q.SubMatrix(0, 18, nuisance.ColumnCount, 18 - nuisance.ColumnCount);
            var (statistic, log10P) = Literal(study.Values * space, Vector<double>.Build.Dense(18, model.Effect) * space, scaled: method == "rotation");

            var result = study.Run(new TestRequest { Comparison = model.Comparison, Methods = [method] }).Results[0];
            Close.Relative(statistic, result.Statistic, 1e-10);
            Close.LogP(log10P, result.Log10P, 1e-6);
        });
    }

    [Theory]
    [InlineData(7, 12)]
    [InlineData(12, 7)]
    public void The_unequal_covariance_test_is_the_one_sample_test_of_the_Scheffe_Bennett_differences(int first, int second)
    {
        var study = Study.Random(4, 20, [first, second]);
        var (x, y) = first < second ? (study.Group(0), study.Group(1)) : (study.Group(1), study.Group(0));
        var (partners, mean) = (Centred(y.SubMatrix(0, 20, 0, 7)), Mean(y));
        var differences = new Study(x.MapIndexed((feature, sample, value) => value - (Math.Sqrt(7.0 / 12) * partners[feature, sample]) - mean[feature]), [7]);

        var (expected, actual) = (differences.Test("rotation", permutations: 200), study.Test("rotation-bf", permutations: 200));
        Close.LogP(expected.Log10P, actual.Log10P, 1e-9);
        Assert.Equal(expected.Permutation, actual.Permutation);
    }

    [Theory]
    [InlineData(1.0, false)]
    [InlineData(1.5, true)]
    public void Unequal_sizes_with_unequal_spreads_bring_advice(double spread, bool advised)
    {
        var study = new Study(Study.Gaussian(5, 500, 50).MapIndexed((_, sample, value) => sample < 17 ? spread * value : value), [17, 33]);
        Assert.Equal(advised, study.Test("rotation").Warnings.Any(warning => warning.Contains("rotation-bf", StringComparison.Ordinal)));
    }

    [Fact]
    public void Arrays_are_tested_in_one_call()
    {
        var study = Study.Random(6, 20, [11, 11]);
        var (x, y) = (study.Group(0).ToArray(), study.Group(1).ToArray());

        Assert.Equal(study.Test("fa").Log10P, MeanTest.TwoSample(x, y, "fa").Log10P);
        Assert.Equal(MeanTest.OneSample((study.Group(0) - study.Group(1)).ToArray()).Statistic, MeanTest.Paired(x, y).Statistic, 1e-12);
        Assert.Contains("features in rows", Assert.Throws<InputException>(() => MeanTest.TwoSample(x, new double[11, 20])).Message, StringComparison.Ordinal);
    }

    // Imhof's integral over all eigenvalues, which is accurate enough where p is moderate.
    private static (double Statistic, double Log10P) Literal(Matrix<double> features, Vector<double> effect, bool scaled)
    {
        features = scaled ? features.NormalizeRows(2) : features;
        var gram = features.TransposeThisAndMultiply(features);
        var statistic = effect * gram * effect / (effect * effect * gram.Trace());
        var weights = Eigenvalues(gram / gram.Trace()).Select(value => value - statistic).ToList();
        double Integrand(double u) => Math.Sin(weights.Sum(weight => Math.Atan(weight * u)) / 2) / u / Math.Exp(weights.Sum(weight => Math.Log(1 + (weight * weight * u * u))) / 4);
        return (statistic, Math.Log10(0.5 + (Integrate.GaussLegendre(angle => Integrand(20 * Math.Tan(angle)) * 20 / Math.Pow(Math.Cos(angle), 2), 0, Math.PI / 2, 512) / Math.PI)));
    }
}
