using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Methods.Papers;
using Widemean.Numerics.Preparation;
using static Widemean.Numerics.Tests.Methods.Plain;

namespace Widemean.Numerics.Tests.Methods;

/// <summary>Each fast formula against its paper's sums as printed, with fewer and with more features than samples.</summary>
public class LiteralFormulaTests
{
    private const double Digits = 1e-10;

    public static TheoryData<int> Features => [4, 25];

    [Theory]
    [MemberData(nameof(Features))]
    public void L2n_and_bs(int p)
    {
        var study = Study.Random(1, p, [7, 9]);
        var (s, v) = (Pooled(study.Group(0), study.Group(1)), 14.0);
        var t = 7.0 * 9 / 16 * Math.Pow((Mean(study.Group(0)) - Mean(study.Group(1))).L2Norm(), 2);
        var traceOfSquare = v * v / ((v - 1) * (v + 2)) * ((s * s).Trace() - (s.Trace() * s.Trace() / v));
        var squareOfTrace = v * (v + 1) / ((v - 1) * (v + 2)) * ((s.Trace() * s.Trace()) - (2 * (s * s).Trace() / (v + 1)));

        Close.Relative(t, study.Test("l2n").Statistic, Digits);
        Close.LogP(Math.Log10(SpecialFunctions.GammaUpperRegularized(squareOfTrace / traceOfSquare / 2, t * s.Trace() / traceOfSquare / 2)), study.Test("l2n").Log10P, Digits);
        Close.Relative((t - s.Trace()) / Math.Sqrt(2 * traceOfSquare * (v + 1) / v), study.Test("bs").Statistic, Digits);
    }

    // The estimates are the U-statistics of four distinct samples, whose closed forms the paper gives.
    [Theory]
    [MemberData(nameof(Features))]
    public void L2d_and_cq(int p)
    {
        var study = Study.Random(2, p, [6, 7]);
        var groups = Enumerable.Range(0, 2).Select(study.Group).Select(x =>
        {
            var gaps = Quadruples(x.ColumnCount).Select(at => (First: x.Column(at[0]) - x.Column(at[1]), Second: x.Column(at[2]) - x.Column(at[3]))).ToList();
            var (a, b) = (gaps.Average(gap => Math.Pow(gap.First * gap.Second, 2)) / 4, gaps.Average(gap => gap.First * gap.First * (gap.Second * gap.Second)) / 4);
            return (N: (double)x.ColumnCount, A: a, B: b, Kappa: (gaps.Average(gap => Math.Pow(gap.First * gap.First, 2)) / 2) - (4 * a) - (2 * b));
        }).ToList();
        var delta = groups.Sum(group => Math.Pow((13 - group.N) / 13, 2) * group.Kappa / group.N);
        var halfVariance = groups.Sum(group => (group.N - 1) * group.A / 11) + (delta / 2);

        var (x, y, l2d) = (study.Group(0), study.Group(1), study.Test("l2d").Details);
        Close.Relative(halfVariance / Pooled(x, y).Trace(), l2d["beta"], Digits);
        Close.Relative(groups.Sum(group => (group.N - 1) * group.B / 11) / halfVariance, l2d["df"], Digits);

        var t = Pairs(6).Average(at => x.Column(at.J) * x.Column(at.K)) + Pairs(7).Average(at => y.Column(at.J) * y.Column(at.K)) - (2 * Mean(x) * Mean(y));
        var cross = 4 * (Covariance(x) * Covariance(y)).Trace() / 42;
        Close.Relative(t / Math.Sqrt((2 * groups[0].A / 30) + (2 * groups[1].A / 42) + cross), study.Test("cq").Statistic, Digits);
        Close.Relative(t / Math.Sqrt((2 * LeaveTwoOut(x) / 30) + (2 * LeaveTwoOut(y) / 42) + cross), study.Test("cq-original").Statistic, Digits);
    }

    [Theory]
    [MemberData(nameof(Features))]
    public void Sign_and_wpl_with_a_zero_vector(int p)
    {
        var study = Study.Random(3, p, [9]);
        study.Values.ClearColumn(4);
        var signs = Matrix<double>.Build.DenseOfColumnVectors(study.Values.EnumerateColumns().Select(x => x.L2Norm() > 0 ? x / x.L2Norm() : x));

        Close.Relative(9 * Mean(signs) * Mean(signs), study.Test("sign").Statistic, Digits);
        Close.Relative(9 / (8 * LeaveTwoOut(signs)), study.Test("sign").Details["df"], Digits);
        Close.Relative(Pairs(9).Sum(at => signs.Column(at.J) * signs.Column(at.K)) / 2 / Math.Sqrt(36 * LeaveTwoOut(signs)), study.Test("wpl").Statistic, Digits);
    }

    [Theory]
    [MemberData(nameof(Features))]
    public void Fa(int p)
    {
        var study = Study.Random(4, p, [11, 9]);
        var groups = Enumerable.Range(0, 2).Select(study.Group).Select(x =>
        {
            var values = Eigenvalues(Covariance(x));
            var factors = Enumerable.Range(1, Math.Min(x.ColumnCount - 1, p) / 2).MaxBy(k => values[k - 1] / values[k]);
            return (Factors: factors, Noise: values.Skip(factors).Sum() / x.ColumnCount, Part: Math.Sqrt(20.0 / x.ColumnCount) * Centred(x).SubMatrix(0, p, 0, 9));
        }).ToList();
        var paired = groups[0].Part - groups[1].Part;

        var result = study.Test("fa");
        Close.Relative(20.0 / p * (Math.Pow((Mean(study.Group(0)) - Mean(study.Group(1))).L2Norm(), 2) - groups.Sum(group => group.Noise)), result.Statistic, Digits);
        Assert.Equal(groups.Sum(group => group.Factors), result.Weights.Count);
        Assert.All(Eigenvalues(paired.TransposeAndMultiply(paired) / 8 / p).Zip(result.Weights), pair => Close.Relative(pair.First, pair.Second, Digits));
    }

    [Theory]
    [InlineData(4, 5)]
    [InlineData(25, 5)]
    [InlineData(25, 8)]
    public void Dlrt_and_gct(int p, int lag)
    {
        var study = Study.Random(5, p, [7, 9]) with { FeaturesPerBlock = 3 };
        var (x, y) = (study.Group(0), study.Group(1));
        var squares = (Mean(x) - Mean(y)).PointwisePower(2);
        var ratios = squares.PointwiseDivide(Pooled(x, y).Diagonal()).Map(square => 16 * Math.Log(1 + (63.0 / 16 * square / 14)));
        var welch = squares.PointwiseDivide((Variances(x) / 7) + (Variances(y) / 9));
        double Autocovariance(Vector<double> u, int k) => Enumerable.Range(0, Math.Max(0, p - k)).Sum(j => (u[j] - u.Average()) * (u[j + k] - u.Average())) / p;
        double Parzen(double at) => at < 0.5 ? 1 - (6 * at * at) + (6 * at * at * at) : 2 * Math.Pow(1 - at, 3);
        double Neighbours(Vector<double> u) => 2 * Enumerable.Range(1, lag).Sum(k => Parzen((double)k / lag) * Autocovariance(u, k));
        double Moment(int power) => Integrate.DoubleExponential(angle => 2 * Math.Pow(16 * Math.Log(1 + (Math.Pow(Math.Tan(angle), 2) / 14)), power) * StudentT.PDF(0, 1, 14, Math.Tan(angle)) / Math.Pow(Math.Cos(angle), 2), 0, 1.57, 1e-13);

        var results = study.Run(new TestRequest { Comparison = study.Comparison, Methods = ["dlrt", "gct"], Options = new() { Lag = lag } }).Results;
        Close.Relative((ratios.Sum() - (p * Moment(1))) / Math.Sqrt(p * (Moment(2) - Math.Pow(Moment(1), 2) + Neighbours(ratios))), results[0].Statistic, 1e-9);
        Close.Relative((welch.Average() - 1) / Math.Sqrt((Autocovariance(welch, 0) + Neighbours(welch)) / p), results[1].Statistic, Digits);
    }

    [Theory]
    [MemberData(nameof(Features))]
    public void Fzwz_with_a_feature_that_some_tuples_leave_constant(int p)
    {
        var study = Study.Random(6, p, [6, 7]);
        study.Values.SetRow(1, [0, 0, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
        var (x, y, gamma) = (study.Group(0), study.Group(1), 6.0 / 7);
        var (s1, s2) = (Variances(x), Variances(y));
        var full = s1 + (gamma * s2);
        Vector<double> Weights(Vector<double> variances) => variances.MapIndexed((k, variance) => variance < 1e-9 * full[k] ? 0 : 1 / variance);
        double Product(Matrix<double> a, int i, int j, Matrix<double> b, int k, int l, Vector<double> weights) => (a.Column(i) - a.Column(j)).PointwiseMultiply(weights) * (b.Column(k) - b.Column(l));
        double Within(Matrix<double> a, Func<Vector<double>, Vector<double>> denominator) => Quadruples(a.ColumnCount).Average(at =>
        {
            var weights = Weights(denominator(Variances(Without(a, at))));
            return Product(a, at[0], at[1], a, at[2], at[3], weights) * Product(a, at[2], at[1], a, at[0], at[3], weights) / 2;
        });
        var cross = Pairs(6).SelectMany(_ => Pairs(7), (i, k) => Product(x, i.J, i.K, y, k.J, k.K, Weights(Variances(Without(x, i.J, i.K)) + (gamma * Variances(Without(y, k.J, k.K)))))).Average(value => value * value / 4);
        var variance = (2 * Within(x, own => own + (gamma * s2)) / 30) + (2 * Within(y, own => s1 + (gamma * own)) / 42) + (4 * cross / 42);
        var (skew1, skew2) = (Mean(Centred(x).PointwisePower(3)), Mean(Centred(y).PointwisePower(3)));
        var centred = Enumerable.Range(0, p).Sum(k =>
            ((Pairs(6).Average(at => x[k, at.J] * x[k, at.K]) + Pairs(7).Average(at => y[k, at.J] * y[k, at.K]) - (2 * Mean(x)[k] * Mean(y)[k])) / full[k])
            - (((2 * s1[k] * s1[k] / 30) + (2 * gamma * s2[k] * s2[k] / 42)) / Math.Pow(full[k], 2))
            - (2 * Math.Pow((skew1[k] / 6) - (gamma * skew2[k] / 7), 2) / Math.Pow(full[k], 3)));

        Close.Relative(centred / Math.Sqrt(variance), study.Test("fzwz").Statistic, Digits);
    }

    [Fact]
    public void The_leave_out_kernel_agrees_at_every_vector_width()
    {
        var design = Design.OfGroups(6, 8);
        using var block = PreparedBlock.Of(design, Basis.Of(design), Study.Random(7, 301, design.Sizes).Values.ToRowMajorArray());
        var summand = new FengSummand(TupleBudget.For(design.Sizes, 301, seed: 1));

        var expected = summand.Compute(block, CancellationToken.None).Values;
        Assert.All(Enum.GetValues<VectorWidth>(), width =>
            Assert.All(expected.Zip(summand.Compute(block, width, CancellationToken.None).Values), pair => Close.Within(pair.First, pair.Second, 1e-10)));
    }

    [Fact]
    public void Fzwz_samples_tuples_only_above_its_budget_and_says_so()
    {
        Assert.Equal(TupleBudget.AllCounts([36, 36]), TupleBudget.For([36, 36], 54_675, seed: 1).Counts([36, 36]).Select(count => (double)count));

        var study = Study.Random(8, 12, [50, 50]);
        var (one, two) = (study.Test("fzwz"), study.Run(new TestRequest { Comparison = study.Comparison, Methods = ["fzwz"], Seed = 2 }).Results[0]);
        Assert.Contains(one.Warnings, warning => warning.Contains("random sample", StringComparison.Ordinal));
        Assert.NotEqual(one.Statistic, two.Statistic);

        // With so many samples, leaving four out hardly changes the weights, and cq of the scaled features has the same variance.
        var scales = (Variances(study.Group(0)) + Variances(study.Group(1))).PointwiseSqrt();
        var scaled = study with { Values = study.Values.MapIndexed((feature, _, value) => value / scales[feature]) };
        Close.Relative(scaled.Test("cq").Details["variance"] / (25 * 25), one.Details["variance"], 0.1);
    }

    [Theory]
    [MemberData(nameof(Features))]
    public void Pa(int p)
    {
        var study = Study.Random(9, p, [5, 6]);
        var (x, y) = (study.Group(0), study.Group(1));
        (double P, double A) Term(Vector<double> a, Vector<double> b, Matrix<double> restX, Matrix<double> restY, Vector<double> meanA, Vector<double> meanB)
        {
            var weights = 1 / Pooled(restX, restY).Diagonal();
            return (a.PointwiseMultiply(weights) * b, a.PointwiseMultiply(weights) * (b - meanB) * (b.PointwiseMultiply(weights) * (a - meanA)));
        }

        List<(double P, double A)> Within(Matrix<double> own, Matrix<double> other) =>
            [.. from at in Pairs(own.ColumnCount) let rest = Without(own, at.J, at.K) select Term(own.Column(at.J), own.Column(at.K), rest, other, Mean(rest), Mean(rest))];
        var (first, second) = (Within(x, y), Within(y, x));
        var between = (from j in Enumerable.Range(0, 5) from k in Enumerable.Range(0, 6) select Term(x.Column(j), y.Column(k), Without(x, j), Without(y, k), Mean(Without(x, j)), Mean(Without(y, k)))).ToList();

        var variance = (2 * first.Average(term => term.A) / 20) + (2 * second.Average(term => term.A) / 30) + (4 * between.Average(term => term.A) / 30);
        Close.Relative((first.Average(term => term.P) + second.Average(term => term.P) - (2 * between.Average(term => term.P))) / Math.Sqrt(variance), study.Test("pa").Statistic, Digits);
    }

    [Theory]
    [InlineData(4, 0.3)]
    [InlineData(4, 50)]
    [InlineData(25, 0.3)]
    [InlineData(25, 50)]
    public void Rht(int p, double ridge)
    {
        var study = Study.Random(10, p, [7, 9]);
        var inverse = (Pooled(study.Group(0), study.Group(1)) + (ridge * Matrix<double>.Build.DenseIdentity(p))).Inverse();
        var d = Mean(study.Group(0)) - Mean(study.Group(1));
        double t = 63.0 / 16 * d * inverse * d, m = inverse.Trace() / p, slope = (inverse * inverse).Trace() / p, g = p / 14.0, u = 1 - (g * (1 - (ridge * m)));
        var theta1 = (1 - (ridge * m)) / u;
        var theta2 = Math.Pow(1 + (g * theta1), 2) * (theta1 - (ridge * (m - (ridge * slope)) / (u * u)));

        var result = study.Run(new TestRequest { Comparison = study.Comparison, Methods = ["rht"], Options = new() { Ridge = ridge } }).Results[0];
        Close.Relative(3 * Math.Pow(theta1, 2.0 / 3) * Math.Sqrt(p) * (Math.Cbrt(t / p) - Math.Cbrt(theta1)) / Math.Sqrt(2 * theta2), result.Statistic, 1e-9);
    }

    private static IEnumerable<int[]> Quadruples(int n) => Pairs(n).SelectMany(_ => Pairs(n), (a, b) => new[] { a.J, a.K, b.J, b.K }).Where(at => at.Distinct().Count() == 4);
}
