using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Widemean.Numerics.Distributions;

namespace Widemean.Numerics.Tests.Designs;

public class SeveralEffectsTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(60)]
    public void TheSequentialTestFollowsItsDefinition(int features)
    {
        var study = Study.Random(2, features, [5, 3, 4], effect: 1);
        var centred = study.Values - (study.Values * Matrix<double>.Build.Dense(12, 12, 1.0 / 12));
        var gram = centred.TransposeThisAndMultiply(centred);

        // The smallest group has the most leverage, and then the next.
        var first = Vector<double>.Build.Dense(12, sample => sample is >= 5 and < 8 ? 9 : -3).Normalize(2);
        var second = Vector<double>.Build.Dense(12, sample => sample < 5 ? -4 : sample < 8 ? 0 : 5).Normalize(2);
        var off = Matrix<double>.Build.DenseIdentity(12) - first.OuterProduct(first);
        var values = Largest(gram, 11);
        var deviations = values - values.Average();
        var df = Math.Clamp(Math.Pow(deviations * deviations, 3) / Math.Pow(deviations.PointwisePower(3).Sum(), 2), 1, 200);
        double[] tails = [Tail(values, first * gram * first), Tail(Largest(off * gram * off, 10), second * gram * second)];
        var sum = tails.Sum(tail => ChiSquared.InvCDF(df, 1 - tail));

        var result = study.Test("rotation-l2");
        Assert.Equal(((first * gram * first) + (second * gram * second)) / gram.Trace(), result.Statistic, 1e-12);
        Assert.Equal(Math.Log10(MathNet.Numerics.SpecialFunctions.GammaUpperRegularized(df, sum / 2)), result.Log10P, 1e-5);
    }

    [Theory]
    [InlineData(-1e-9, 1)]
    [InlineData(-0.3, 1.7)]
    [InlineData(-1e-4, 200)]
    [InlineData(-3, 30)]
    [InlineData(-5000, 2.5)]
    public void TheInverseOfTheChiSquareTailHoldsFarOut(double logTail, double df) =>
        Assert.Equal(logTail, LogTails.ChiSquare(SequentialTails.ChiSquareAt(logTail, df), df), 1e-6 * Math.Max(1, -logTail));

    [Fact]
    public void ThreeGroupsOfThreeHoldTheLevelByDefault()
    {
        var pValues = Enumerable.Range(0, 3000).Select(seed =>
        {
            var study = new Study(Study.Gaussian(-1, 12, 12).PointwisePower(3) * Study.Gaussian(seed, 12, 9), [3, 3, 3]);
            var result = study.Run(new TestRequest { Comparison = study.Comparison }).Results[0];
            Assert.Equal("rotation", result.Method);
            return result.PValue;
        }).ToList();
        foreach (var level in (double[])[0.5, 0.05, 0.01])
        {
            Assert.Equal(level, pValues.Count(p => p <= level) / 3000.0, 3.5 * Math.Sqrt(level * (1 - level) / 3000));
        }
    }

    [Fact]
    public void PlainGroupsKeepTheirDefaultWhichNamesTheExactTest()
    {
        var study = Study.Random(3, 50, [6, 6, 6]);
        var report = study.Run(new TestRequest { Comparison = study.Comparison });
        Assert.Equal("zz-bf", report.Results[0].Method);
        Assert.Contains(report.Warnings, warning => warning.Contains("--method rotation", StringComparison.Ordinal));
        Assert.Equal("l2n", study.Run(new TestRequest { Comparison = study.Comparison, Methods = ["all"] }).Results[0].Method);
    }

    [Theory]
    [InlineData(4, false)]
    [InlineData(4, true)]
    [InlineData(80, false)]
    public void RenamingGroupsAndReorderingColumnsChangeNothing(int size, bool paired)
    {
        var study = Study.Random(4, 150, [size, size, size, size], effect: 0.2);
        var sheet = study.Sheet(("other", sample => "zxwy"[sample / size]), ("block", sample => $"k{sample % size}"));
        var comparison = new Comparison { Samples = sheet, Pair = paired ? "block" : null };
        var sets = study.Screen(..20, 30..70).Sets;
        double[] Results(Study on, Comparison of) =>
        [
            on.Run(new TestRequest { Comparison = of, Methods = ["rotation"] }).Results[0].Log10P,
            .. on.Run(new EnrichRequest { Comparison = of, Sets = sets }).Sets.SelectMany(set => (double[])[set.Log10PSamples.Value, set.Log10PGenes]),
        ];

        var expected = Results(study, comparison);
        var reordered = study with { ColumnOrder = [.. Enumerable.Range(0, 4 * size).Reverse()] };
        var formula = new Comparison { Samples = sheet, Design = paired ? "~ block + other" : "~ other", Reference = ["other=y"] };
        foreach (var actual in (double[][])[Results(reordered, comparison with { Group = "other" }), Results(study, formula)])
        {
            Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, 1e-5));
        }
    }

    [Fact]
    public void EnrichIsUniformOverSamplesAndFindsASetThatDiffersInOneOfThreeGroups()
    {
        var pValues = Enumerable.Range(0, 300).SelectMany(seed => Enrich(seed, shift: 0).Sets).Select(set => Math.Pow(10, set.Log10PSamples.Value)).ToList();
        Assert.InRange(pValues.Count(p => p <= 0.1) / (double)pValues.Count, 0.065, 0.135);
        Assert.InRange(pValues.Average(), 0.46, 0.54);
        var found = Enrich(1, shift: 4).Sets[0];
        Assert.Equal(("0..15", SetDirection.Mixed, null), (found.Set, found.Direction, found.Shift));
        Assert.InRange(found.PValue, 0, 1e-3);

        static EnrichReport Enrich(int seed, double shift)
        {
            var shared = Study.Gaussian(seed + 5000, 4, 12);
            var values = Study.Gaussian(seed, 60, 12)
                .MapIndexed((gene, sample, noise) => noise + shared[gene / 15, sample] + (gene < 15 && sample >= 8 ? (gene % 2 == 0 ? shift : -shift) : 0));
            var study = new Study(values, [4, 4, 4]);
            return study.Run(new EnrichRequest { Comparison = study.Comparison, Sets = study.Screen(..15, 15..30, 30..45).Sets });
        }
    }

    private static Vector<double> Largest(Matrix<double> gram, int count) =>
        Vector<double>.Build.DenseOfEnumerable(gram.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real).OrderDescending().Take(count));

    // Imhof (1961), by the trapezoid rule in the logarithm.
    private static double Tail(Vector<double> eigenvalues, double statistic)
    {
        var weights = (eigenvalues - statistic) / eigenvalues.Sum();
        return 0.5 + (Enumerable.Range(-3000, 6000).Select(step => Math.Exp(step * 0.01)).Sum(u =>
            0.01 * Math.Sin(weights.Sum(weight => Math.Atan(weight * u)) / 2) / Math.Exp(weights.Sum(weight => Math.Log(1 + (weight * weight * u * u))) / 4)) / Math.PI);
    }
}
