using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Methods.Adaptive;
using Widemean.Numerics.Tests.Simulation;
using static Widemean.Numerics.Tests.Methods.Plain;

namespace Widemean.Numerics.Tests.Methods;

public class AdaptiveTests
{
    [Theory]
    [InlineData(3.5)]
    [InlineData(20)]
    [InlineData(3000)]
    public void The_tail_of_the_harmonic_mean_is_the_volume_that_it_claims(double sum)
    {
        // The chance that the third p-value is small enough, averaged over a grid of the others that is finer near zero.
        var nodes = Enumerable.Range(0, 1500).Select(node => (node + 0.5) / 1500).Select(t => (P: Math.Pow(t, 4), Weight: 4 * Math.Pow(t, 3) / 1500)).ToList();
        var volume = nodes.Sum(one => nodes.Sum(other => one.Weight * other.Weight / Math.Max(1, sum - (1 / one.P) - (1 / other.P))));

        Close.Relative(volume, Math.Exp(new HarmonicMeanLaw().LogTail(Math.Log10(sum / 3))), sum < 100 ? 1e-4 : 1e-2);
    }

    [Fact]
    public void The_far_tail_joins_the_near_one_and_never_underflows()
    {
        var joint = (18 - Math.Log(3)) / Math.Log(10);

        Close.Within(new HarmonicMeanLaw().LogTail(joint - 1e-12), new HarmonicMeanLaw().LogTail(joint + 1e-12), 1e-7);
        Close.Relative(-2000 + Math.Log(3), new HarmonicMeanLaw().LogTail(HarmonicMeanLaw.Statistic([-2000, -1, 0])), 1e-12);
    }

    [Theory]
    [InlineData(0.6)]
    [InlineData(0.8)]
    public void The_chance_of_the_largest_correlation_is_that_among_plain_random_effects(double correlation)
    {
        var features = (Study.Gaussian(1, 30, 12) + (2 * Study.Gaussian(2, 30, 1) * Study.Gaussian(3, 1, 12))).MapIndexed((_, k, value) => k == 0 ? 0 : value).NormalizeRows(2);
        features.SetRow(0, features.Row(0).MapIndexed((k, value) => k == 0 ? correlation : value * Math.Sqrt(1 - (correlation * correlation))));
        var effects = Study.Gaussian(4, 12, 200_000).NormalizeColumns(2);
        var plain = (features * effects).EnumerateColumns().Count(column => column.AbsoluteMaximum() >= correlation) / 200_000.0;

        var largest = new LargestCorrelation(new(30, 12, features.ToRowMajorArray()));
        Close.Relative(plain, Enumerable.Range(0, 50).Average(seed => Math.Exp(largest.LogP(seed, CancellationToken.None))), 0.07);
    }

    [Fact]
    public void Copies_of_a_feature_cost_nothing_however_far_out_the_tail()
    {
        var study = Study.Random(1, 1, [20, 20], effect: 30);
        var copies = study with { Values = Matrix<double>.Build.DenseOfRowVectors(Enumerable.Repeat(study.Values.Row(0), 50)) };

        Assert.InRange(study.Test("rotation").Log10P, -100, -30);
        Close.LogP(study.Test("rotation").Log10P, copies.Test("adaptive").Details["log10PSparse"], 1e-6);
        Close.LogP(study.Test("rotation").Log10P, copies.Test("adaptive").Log10P, 1e-6);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(30)]
    public void Decorrelation_multiplies_by_the_ridge_precision_matrix(int count)
    {
        var features = Study.Random(2, count, [12]).Values.NormalizeRows(2);
        var ridge = 3.0 * count / Math.Min(count, 12) * Matrix<double>.Build.DenseIdentity(count);
        var expected = (features.TransposeAndMultiply(features) + ridge).Solve(features).NormalizeRows(2).ToRowMajorArray();

        Assert.All(expected.Zip(Decorrelation.Of(new(count, 12, features.ToRowMajorArray())).Values), pair => Close.Within(pair.First, pair.Second, 1e-12));
    }

    [Theory]
    [InlineData("sparse", 1, 4, 1)]
    [InlineData("scaled", 280, 0.4, 0.01)]
    [InlineData("unscaled", 8, 1, 100)]
    public void It_names_the_part_that_carried_it(string part, int changed, double shift, double unit)
    {
        var values = Study.Gaussian(3, 300, 40).MapIndexed((feature, sample, value) => feature < changed ? unit * (value + (sample < 20 ? shift : 0)) : value);
        var study = new Study(values, [20, 20]);

        var result = study.Test("adaptive");
        Assert.Equal(part, result.CarriedBy);
        Assert.Equal(part, study.Run(study.Screen(0..300) with { Method = "adaptive" }).Sets[0].CarriedBy);
        Assert.InRange(result.PValue, 0, 1e-3);
        Close.LogP(study.Test("rotation").Log10P, result.Details["log10PScaled"], 1e-12);
        Close.LogP(study.Test("rotation-l2").Log10P, result.Details["log10PUnscaled"], 1e-12);
    }

    [Fact]
    public void Beyond_five_million_values_the_sparse_part_is_Bonferroni_and_says_so()
    {
        var values = Study.Gaussian(5, 500, 40);
        var study = new Study(Matrix<double>.Build.Dense(125_500, 40, (feature, sample) => values[feature % 500, sample] + (feature == 0 && sample < 20 ? 4 : 0)), [20, 20]);

        var result = study.Test("adaptive");
        Close.LogP(study.Rows(0..1).Test("rotation").Log10P + Math.Log10(125_500), result.Details["log10PSparse"], 1e-8);
        Assert.Contains(result.Warnings, warning => warning.Contains("Bonferroni", StringComparison.Ordinal));
    }

    [Fact]
    public async Task It_holds_its_level_under_strong_correlation()
    {
        var cell = new SimulationCell { Sizes = [5, 6], Features = 30, Covariances = [new() { Model = CovarianceKind.Ar1, Rho = 0.9, Variances = VariancePattern.Halves }] };
        var report = await Simulated.RunAsync<SimulationReport>(new SimulationRequest { Cells = [cell], Methods = ["adaptive"], Alpha = [0.05, 0.01], Replicates = 4000 });

        Assert.All(report.Results, result => Simulated.AssertRate(result.Alpha, result.Rate, 4000));
    }

    [Fact]
    public void Aspu_and_the_permuted_maximum_equal_a_brute_force_enumeration()
    {
        var study = Study.Random(4, 14, [4, 5], effect: 1) with { FeaturesPerBlock = 5 };
        double[] Scores(int mask)
        {
            int[] Members(int bit) => [.. Enumerable.Range(0, 9).Where(sample => ((mask >> sample) & 1) == bit)];

            var (x, y) = (Without(study.Values, Members(0)), Without(study.Values, Members(1)));
            var d = Mean(x) - Mean(y);
            return [.. Enumerable.Range(1, 6).Select(power => Math.Abs(d.PointwisePower(power).Sum())), d.PointwisePower(2).PointwiseDivide(Pooled(x, y).Diagonal()).Maximum()];
        }

        var scores = Enumerable.Range(0, 512).Where(mask => int.PopCount(mask) == 4).Select(Scores).ToList();
        var ranks = scores.ConvertAll(own => own.Select((score, k) => scores.Count(other => other[k] >= score)).ToArray());
        Close.Relative(ranks.Count(rank => rank.Min() <= ranks[0].Min()) / 126.0, study.Test("aspu").PValue, 1e-12);
        Close.Relative(ranks[0][2] / 126.0, study.Test("aspu").Details["pPower3"], 1e-12);
        Close.Relative(ranks[0][6] / 126.0, study.Test("max-perm").PValue, 1e-12);
    }

    [Fact]
    public void The_scale_invariant_reference_tests_follow_their_formulas()
    {
        var study = new Study(Study.Gaussian(6, 200, 60), [25, 35]);
        var (x, y) = (study.Group(0), study.Group(1));
        var squares = (Mean(x) - Mean(y)).PointwisePower(2);
        static Matrix<double> Scaled(Matrix<double> s, Vector<double> by) => s.MapIndexed((j, k, value) => value / Math.Sqrt(by[j] * by[k]));
        static double Unbiased(Matrix<double> s, double v) => v * v * ((s * s).Trace() - (s.Trace() * s.Trace() / v)) / ((v - 1) * (v + 2));
        static double Log10P(double statistic, double df) => Math.Log10(1 - ChiSquared.CDF(df, df * statistic));

        var pooled = Pooled(x, y);
        var mean = 25.0 * 35 / 60 * squares.PointwiseDivide(pooled.Diagonal()).Average();
        Close.LogP(Log10P(mean, 200 * 200 / Unbiased(Scaled(pooled, pooled.Diagonal()), 58)), study.Test("zzz").Log10P, 1e-9);

        var welch = (Variances(x) / 25) + (Variances(y) / 35);
        var (first, second) = (Scaled(Covariance(x) / 25, welch), Scaled(Covariance(y) / 35, welch));
        var df = 200 * 200 / (Unbiased(first, 24) + Unbiased(second, 34) + (2 * (first * second).Trace()));
        var adjustment = 1 + ((first + second).Power(2).Trace() / Math.Pow(200, 1.5));
        Close.LogP(Log10P(squares.PointwiseDivide(welch).Average(), adjustment <= 1.2 ? df / adjustment : df), study.Test("zzz-bf").Log10P, 1e-9);
    }

    [Fact]
    public void The_limit_of_dlrt_is_centred_by_a_series_that_tends_to_the_exact_mean()
    {
        var study = Study.Random(7, 50, [30, 30]);
        var (limit, exact) = (study.Test("dlrt-limit"), 60 * (SpecialFunctions.DiGamma(29.5) - SpecialFunctions.DiGamma(29)));

        Close.Relative(exact, limit.Details["xi"], 1e-7);
        Close.Relative((study.Test("dlrt").Details["sum"] - (50 * exact)) / 10, limit.Statistic, 1e-6);
    }
}
