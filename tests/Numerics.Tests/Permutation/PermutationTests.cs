using MathNet.Numerics.LinearAlgebra;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Methods;

namespace Widemean.Numerics.Tests.Permutation;

public class PermutationTests
{
    private static readonly int[][] Layouts = [[7], [4, 4], [4, 5], [2, 2, 3]];

    // rotation-bf flips the signs of its own differences, which the rotation tests check.
    public static TheoryData<string> Methods => [.. MethodCatalog.All.Where(method => method.WhyNoPermutations(new()) is null && !method.Info.NeedsTruth && method.Id != "rotation-bf").Select(method => method.Id)];

    [Theory]
    [MemberData(nameof(Methods))]
    public void P_values_equal_a_brute_force_enumeration_ties_included(string method)
    {
        foreach (var sizes in Layouts.Where(sizes => MethodCatalog.Misfit(MethodCatalog.Find(method), Design.OfGroups(sizes)) is null))
        {
            // Two equal samples in different groups make ties; so does swapping groups of one size.
            var study = Study.Random(1, 14, sizes) with { FeaturesPerBlock = 5 };
            study.Values.SetColumn(sizes.Sum() - 1, study.Values.Column(0));
            var (whole, part) = (BruteForce(study, method), BruteForce(study.Rows(2..6), method));

            Assert.Equal(whole, study.Test(method, permutations: 1000).Permutation);
            var sets = study.Run(study.Screen(0..14, 2..6) with { Method = method, Permutations = 1000 }).Sets.ToDictionary(set => set.Set, set => set.PPermutation);
            Assert.Equal(whole.PValue, sets["0..14"]);
            Assert.Equal(part.PValue, sets["2..6"]);
        }
    }

    [Fact]
    public void A_trait_is_shuffled_over_its_distinct_arrangements()
    {
        var study = Study.Random(2, 8, [3, 3]);
        double[] trait = [1, 1, 2, 5, 5, 9];
        TestResult Test(int[] ranks, int permutations) => study.Run(new TestRequest
        {
            Comparison = new() { Samples = study.Sheet(("dose", sample => trait.Distinct().ElementAt(ranks[sample]))), Trait = "dose" },
            Permutations = permutations,
        }).Results[0];

        var observed = Test([0, 0, 1, 2, 2, 3], 180);
        var reached = Labellings([2, 1, 2, 1]).Count(ranks => Test(ranks, 0).Statistic >= observed.Statistic * (1 - 1e-10));
        Assert.Equal(new() { PValue = reached / 180.0, StandardError = 0, Arrangements = 180 }, observed.Permutation);
    }

    [Theory]
    [InlineData("rotation", new[] { 8, 8 })]
    [InlineData("bs", new[] { 7, 8 })]
    [InlineData("dlrt", new[] { 12 })]
    public void Random_shuffles_estimate_the_exact_p_value_alike_on_any_threads(string method, int[] sizes)
    {
        var study = Study.Random(3, 12, sizes, effect: 0.4) with { FeaturesPerBlock = 4 };

        var (exact, sampled) = (study.Test(method, 20_000).Permutation, study.Test(method, 2999).Permutation);
        Assert.Equal((0, 2999), (exact.StandardError, sampled.Arrangements));
        Close.Within(exact.PValue, sampled.PValue, 4 * sampled.StandardError);
        Assert.Equal(Math.Round(sampled.PValue * 3000), sampled.PValue * 3000, 1e-9);
        Assert.Equal(sampled, (study with { Threads = 2 }).Test(method, 2999).Permutation);
    }

    [Fact]
    public void Family_wise_p_values_equal_the_plain_step_down_procedure()
    {
        var study = Study.Random(4, 20, [4, 5], effect: 1.2);
        Range[] sets = [0..3, 2..12, 8..20, 15..17];
        double[] Standardised(Study arranged) => Array.ConvertAll(sets, set =>
        {
            var features = Tests.Methods.Plain.Centred(arranged.Rows(set).Values).NormalizeRows(2);
            var gram = features.TransposeThisAndMultiply(features) / features.RowCount;
            return (arranged.Rows(set).Test("rotation").Statistic - (1.0 / 8)) / Math.Sqrt(2 * ((8 * (gram * gram).Trace()) - 1) / (64 * 10));
        });
        var (observed, all) = (Standardised(study), Arrangements(study).Select(Standardised).ToList());

        var actual = study.Run(study.Screen(sets) with { Permutations = 126 }).Sets.ToDictionary(set => set.Set, set => set.PFwer);
        var expected = 0.0;
        foreach (var set in Enumerable.Range(0, 4).OrderByDescending(set => observed[set]))
        {
            expected = Math.Max(expected, all.Count(scores => scores.Where((_, other) => observed[other] <= observed[set]).Max() >= observed[set] - 1e-9) / 126.0);
            Assert.Equal(expected, actual[sets[set].ToString()]);
        }
    }

    [Theory]
    [InlineData("rotation", 1000)]
    [InlineData("bs", 200)]
    public void The_family_wise_level_holds_under_the_null(string method, int trials)
    {
        var (familyWise, unadjusted) = (0, 0);
        for (var trial = 0; trial < trials; trial++)
        {
            var study = Study.Random(trial, 24, [7, 8], effect: 0);
            var sets = study.Run(study.Screen([.. Enumerable.Range(0, 10).Select(set => (2 * set)..((2 * set) + 2 + (set % 4)))]) with { Method = method, Permutations = 99, Seed = trial }).Sets;
            Assert.All(sets, set => Assert.True(set.PFwer >= set.PPermutation));
            familyWise += sets.Any(set => set.PFwer <= 0.1) ? 1 : 0;
            unadjusted += sets.Any(set => set.PPermutation <= 0.1) ? 1 : 0;
        }

        Close.Within(0.1, (double)familyWise / trials, 3 * Math.Sqrt(0.1 * 0.9 / trials));
        Assert.True(unadjusted > 0.25 * trials);
    }

    private static PermutationResult BruteForce(Study study, string method)
    {
        double Score(Study arranged)
        {
            try
            {
                var statistic = arranged.Test(method).Statistic;
                return method.StartsWith("gct", StringComparison.Ordinal) ? Math.Abs(statistic) : statistic;
            }
            catch (InputException)
            {
                return double.PositiveInfinity;
            }
        }

        var (observed, scores) = (Score(study), Arrangements(study).Select(Score).ToList());
        return new() { PValue = (double)scores.Count(score => score >= observed - (1e-10 * Math.Abs(observed))) / scores.Count, StandardError = 0, Arrangements = scores.Count };
    }

    private static IEnumerable<Study> Arrangements(Study study) => study.Sizes is [var n]
        ? Enumerable.Range(0, 1 << n).Select(signs => study with { Values = study.Values.MapIndexed((_, sample, value) => ((signs >> sample) & 1) == 1 ? -value : value) })
        : Labellings(study.Sizes).Select(labels => study with
        {
            Values = Matrix<double>.Build.DenseOfColumnVectors(Enumerable.Range(0, labels.Length).OrderBy(sample => labels[sample]).Select(study.Values.Column)),
        });

    private static IEnumerable<int[]> Labellings(int[] sizes) => sizes.Sum() == 0 ? [[]] :
        from label in Enumerable.Range(0, sizes.Length)
        where sizes[label] > 0
        from rest in Labellings([.. sizes.Select((size, other) => other == label ? size - 1 : size)])
        select (int[])[label, .. rest];
}
