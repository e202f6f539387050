using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Widemean.Numerics.Tests.Permutation;

public class SplittingTests
{
    [Theory]
    [InlineData("groups", "rotation")]
    [InlineData("groups", "rotation-l2")]
    [InlineData("signs", "rotation")]
    [InlineData("unequal covariances", "rotation-bf")]
    [InlineData("three groups", "rotation")]
    [InlineData("subjects", "rotation")]
    [InlineData("subjects and a covariate", "rotation-l2")]
    [InlineData("trait", "rotation")]
    public void ATestAndAScreenAgreeWithFullEnumeration(string design, string method)
    {
        var (study, comparison) = Case(design, features: 6);
        var test = new TestRequest { Comparison = comparison, Methods = [method] };
        var exact = study.Run(test with { Permutations = 1_000_000 }).Results[0].Permutation;
        var split = study.Run(test with { AutoPermutations = true }).Results[0].Permutation;
        var set = study.Run(study.Screen(..) with { Comparison = comparison, Method = method, AutoPermutations = true }).Sets[0];

        Assert.Equal(0, exact.StandardError);
        Assert.InRange(split.StandardError / split.PValue, 0.01, 0.06);
        Assert.Equal(exact.PValue, split.PValue, 3.5 * split.StandardError);
        Assert.InRange(set.PermutationError.Value / set.PPermutation.Value, 0.05, 0.35);
        Assert.Equal(Math.Log(exact.PValue), Math.Log(set.PPermutation.Value), 3.5 * set.PermutationError.Value / set.PPermutation.Value);
    }

    [Fact]
    public void ManyEstimatesAreUnbiasedAndKeepToTheirErrors()
    {
        var study = Study.Random(3, 600, [9, 10], effect: 1.3);
        var screen = study.Screen([.. Enumerable.Range(0, 150).Select(set => (4 * set)..((4 * set) + 4))]);
        var exact = study.Run(screen with { Permutations = 100_000 }).Sets;
        var pairs = study.Run(screen with { AutoPermutations = true }).Sets.Zip(exact).Where(pair => pair.Second.PPermutation < 0.01).ToList();

        Assert.InRange(pairs.Count, 80, 150);
        Assert.InRange(pairs.Average(pair => pair.First.PPermutation.Value / pair.Second.PPermutation.Value), 0.95, 1.05);
        Assert.True(pairs.Count(pair => Math.Abs(pair.First.PPermutation.Value - pair.Second.PPermutation.Value) <= 2 * pair.First.PermutationError) >= 0.9 * pairs.Count);
    }

    // One feature of zeros and ones is all ties, and its permutation test is Fisher's exact test.
    [Theory]
    [InlineData(24)]
    [InlineData(27)]
    public void TiesGiveTheHypergeometricTail(int ones)
    {
        var study = new Study(Matrix<double>.Build.Dense(1, 60, (_, sample) => sample < ones || sample >= 30 + ones ? 1 : 0), [30, 30]);
        var exact = 2 * Enumerable.Range(ones, 31 - ones).Sum(count => Hypergeometric.PMF(60, 30, 30, count));

        var split = study.Run(new TestRequest { Comparison = study.Comparison, AutoPermutations = true }).Results[0].Permutation;

        Assert.InRange(split.StandardError / exact, 0.01, 0.15);
        Assert.Equal(exact, split.PValue, 3.5 * split.StandardError);
    }

    [Fact]
    public void NoPValueIsBelowOneArrangementOrTheLeast()
    {
        var few = Study.Random(1, 8, [9, 11], effect: 30);
        var many = Study.Random(1, 8, [30, 30], effect: 30);
        var one = 1 / SpecialFunctions.Binomial(20, 9);

        var sets = few.Run(few.Screen(0..2, 2..4, 4..6, 6..8, ..) with { AutoPermutations = true }).Sets;
        Assert.All(sets, set => Assert.InRange(set.PPermutation.Value / one, 1 - 1e-9, 1.7));
        var report = many.Run(many.Screen(..) with { AutoPermutations = true });
        Assert.Equal(1e-10, report.Sets[0].PPermutation);
        Assert.Contains(report.Warnings, warning => warning.Contains("given as 1e-10", StringComparison.Ordinal));
    }

    [Fact]
    public void FewArrangementsAreAllTriedAndLargePValuesComeFromShuffles()
    {
        var (few, unchanged) = (Study.Random(2, 8, [6, 7], effect: 3), Study.Random(2, 8, [20, 20], effect: 0));

        Assert.Equal(few.Test("rotation", 2000).Permutation, few.Run(new TestRequest { Comparison = few.Comparison, AutoPermutations = true }).Results[0].Permutation);
        Assert.Equal(
            unchanged.Test("rotation", 9999).Permutation,
            unchanged.Run(new TestRequest { Comparison = unchanged.Comparison, AutoPermutations = true }).Results[0].Permutation);
    }

    [Fact]
    public void ASetGetsTheSameEstimateOnAnyThreadsAndBesideAnySets()
    {
        var study = Study.Random(4, 200, [12, 12], effect: 2);
        var all = study.Screen([.. Enumerable.Range(0, 40).Select(set => (5 * set)..((5 * set) + 5))]) with { AutoPermutations = true };
        var sets = study.Run(all).Sets;

        Assert.Equal(sets.Select(set => set.PPermutation), (study with { Threads = 3 }).Run(all).Sets.Select(set => set.PPermutation));
        Assert.Equal(sets.Single(set => set.Set == "35..40").PPermutation, study.Run(all with { Sets = [all.Sets[7]] }).Sets[0].PPermutation);
        Assert.NotEqual(sets[0].PPermutation, study.Run(all with { Seed = 2 }).Sets[0].PPermutation);
    }

    [Theory]
    [InlineData(GeneWeights.Equal)]
    [InlineData(GeneWeights.Specific)]
    public void EnrichCountsTheRelabellingsThatGiveAsMuchExcess(GeneWeights weights)
    {
        var study = Study.Random(6, 60, [3, 4], effect: 0.8);
        EnrichRequest Request(Study data) => new() { Comparison = data.Comparison, Sets = data.Screen(0..12, 8..30).Sets, Weights = weights };

        // The excess is the background's mean r^2 times (enrichment - 1). That mean comes from the moderation, fitted here to the same lengths.
        var centred = study.Values - (study.Values * Matrix<double>.Build.Dense(7, 7, 1 / 7.0));
        var moderation = Widemean.Numerics.Enrichment.Moderation.Fit([.. centred.RowNorms(2).PointwisePower(2)], 6);
        double Excess(int mask)
        {
            var effect = Vector<double>.Build.Dense(7, sample => (mask >> sample) & 1);
            var squares = centred.EnumerateRows().Select(row => Math.Pow(row * effect * moderation.Scale(row * row), 2)).ToArray();
            var shares = Enumerable.Range(0, 12).Select(gene => weights == GeneWeights.Specific && gene >= 8 ? Math.Sqrt(0.5) : 1).ToArray();
            return (shares.Zip(squares, (share, square) => share * square).Sum() / shares.Sum()) - squares.Average();
        }

        var expected = Enumerable.Range(0, 128).Count(mask => int.PopCount(mask) == 3 && Excess(mask) >= Excess(0b111) - 1e-12) / 35.0;
        var set = study.Run(Request(study) with { Permutations = 99 }).Sets.Single(set => set.Set == "0..12");

        Assert.Equal(Math.Log10(expected), set.Log10PSamples.Value, 1e-12);
        Assert.Equal(study.Run(Request(study)).Sets.Single(set => set.Set == "0..12").Log10PSamples, set.Log10PGaussian);
    }

    [Theory]
    [InlineData("groups")]
    [InlineData("signs")]
    [InlineData("three groups")]
    [InlineData("subjects and a covariate")]
    public void EnrichAgreesWithFullEnumeration(string design)
    {
        var (changed, comparison) = Case(design, features: 12);
        var study = changed with { Values = changed.Values.Stack(Study.Random(9, 50, changed.Sizes, effect: 0).Values) };
        var request = new EnrichRequest { Comparison = comparison, Sets = study.Screen(0..10, 2..14).Sets, Weights = GeneWeights.Specific };

        var exact = study.Run(request with { Permutations = 1_000_000 }).Sets.ToDictionary(set => set.Set);

        Assert.All(study.Run(request with { AutoPermutations = true }).Sets, set =>
        {
            var error = set.PermutationError.Value / Math.Pow(10, set.Log10PSamples.Value);
            Assert.InRange(exact[set.Set].Log10PSamples.Value, -6, Math.Log10(0.02));
            Assert.InRange(error, 0.05, 0.35);
            Assert.Equal(exact[set.Set].Log10PSamples.Value, set.Log10PSamples.Value, 3.5 * error / Math.Log(10));
        });
    }

    [Fact]
    public void AMethodWithoutASumOfSquaresIsRefused()
    {
        var study = Study.Random(1, 8, [9, 11]);

        Assert.Contains("rotation", Assert.Throws<InputException>(() => study.Run(study.Screen(..) with { Method = "sd", AutoPermutations = true })).Message);
    }

    // Each design has too many arrangements for all to be tried unasked.
    private static (Study Study, Comparison Comparison) Case(string design, int features)
    {
        int[] sizes = design switch
        {
            "groups" => [8, 11],
            "signs" => [16],
            "unequal covariances" => [16, 19],
            "three groups" => [4, 4, 5],
            "trait" => [4, 4],
            _ => [6, 6, 6],
        };
        var study = Study.Random(7, features, sizes, effect: design switch { "signs" => 1.1, "trait" => 6, "three groups" => 3, _ => 1.8 });
        var sheet = study.Sheet(("subject", sample => $"p{sample % 6}"), ("dose", sample => sample * sample * sample % 11 * 0.7), ("age", sample => sample));
        return (study, design switch
        {
            "subjects" => new() { Samples = sheet, Pair = "subject" },
            "subjects and a covariate" => new() { Samples = sheet, Pair = "subject", Covariates = ["dose"] },
            "trait" => new() { Samples = sheet, Trait = "age" },
            _ => study.Comparison,
        });
    }
}
