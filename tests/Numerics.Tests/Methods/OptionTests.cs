using MathNet.Numerics.LinearAlgebra;
using Widemean.Numerics.Distributions;

namespace Widemean.Numerics.Tests.Methods;

public class OptionTests
{
    [Fact]
    public void Draws_estimate_the_exact_tail_and_critical_value()
    {
        var study = Study.Random(1, 60, [12, 14], effect: 0.3);
        var request = new TestRequest { Comparison = study.Comparison, Methods = ["fa"], Draws = 250_000 };

        var result = study.Run(request).Results[0];
        Close.Within(result.PValue, result.Details["pMonteCarlo"], 4 * result.Details["seMonteCarlo"]);
        Close.Within(0.05, Math.Exp(ChiSquareMixture.LogTail(result.Weights, result.Details["criticalValue"])), 4 * Math.Sqrt(0.05 * 0.95 / 250_000));
        Assert.Equal(result.Details, (study with { Threads = 2 }).Run(request).Results[0].Details);
    }

    [Theory]
    [InlineData("dlrt")]
    [InlineData("gct")]
    public void Reordering_recovers_a_scrambled_chain_of_correlated_features(string method)
    {
        var chain = Study.Gaussian(2, 30, 400);
        for (var feature = 1; feature < 30; feature++)
        {
            chain.SetRow(feature, (0.8 * chain.Row(feature - 1)) + (0.6 * chain.Row(feature)));
        }

        var study = new Study(chain, [200, 200]);
        var scrambled = study with { Values = Matrix<double>.Build.DenseOfRowVectors(Enumerable.Range(0, 30).Select(row => chain.Row(row * 7 % 30))), FeaturesPerBlock = 4 };

        var reordered = scrambled.Run(new TestRequest { Comparison = study.Comparison, Methods = [method], Options = new() { Reorder = true } }).Results[0];
        Close.Relative(study.Test(method).Statistic, reordered.Statistic, 1e-10);
        Assert.NotEqual(reordered.Statistic, scrambled.Test(method).Statistic, 1e-3);
    }

    [Fact]
    public void Methods_asked_for_together_give_what_each_gives_alone()
    {
        var study = Study.Random(3, 30, [7, 9]);
        var all = study.Run(new TestRequest { Comparison = study.Comparison, Methods = ["all"] }).Results;

        Assert.Equal(27, all.Count);
        Assert.All(all, result => Assert.Equal(study.Test(result.Method).Log10P, result.Log10P));
    }

    [Fact]
    public void Contrasts_that_span_all_differences_are_the_test_of_equal_means()
    {
        var study = Study.Random(4, 30, [5, 6, 7]);
        Dictionary<string, double>[] pairwise = [new() { ["a"] = 1, ["b"] = -1 }, new() { ["b"] = 1, ["c"] = -1 }, new() { ["a"] = 2, ["c"] = -2 }];

        var results = study.Run(new TestRequest { Comparison = study.Comparison with { Contrast = pairwise }, Methods = ["all"], Permutations = 50 }).Results;
        Assert.Equal(["l2n", "bs", "sd", "cq", "zzgz", "zz", "zz-bf", "rotation", "rotation-l2"], results.Select(result => result.Method));
        Assert.All(results, result => Close.LogP(study.Test(result.Method).Log10P, result.Log10P, 1e-10));
    }

    [Theory]
    [InlineData("bs", "normal approximation")]
    [InlineData("cq", "normal approximation")]
    [InlineData("fzwz", "normal approximation")]
    [InlineData("dlrt", "not neighbours")]
    public void Strong_correlation_brings_a_warning_and_independence_does_not(string method, string phrase)
    {
        Assert.Contains(Study.Random(5, 300, [15, 15]).Test(method).Warnings, warning => warning.Contains(phrase, StringComparison.Ordinal));
        Assert.Empty(new Study(Study.Gaussian(5, 300, 30), [15, 15]).Test(method).Warnings);
    }
}
