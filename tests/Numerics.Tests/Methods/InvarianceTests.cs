using Widemean.Numerics.Designs;
using Widemean.Numerics.Methods;

namespace Widemean.Numerics.Tests.Methods;

/// <summary>Properties of every method, on every design of groups that it takes, with fewer and with more features than samples.</summary>
public class InvarianceTests
{
    private static readonly int[][] Layouts = [[11], [7, 9], [5, 6, 7]];

    public static TheoryData<string> Methods => [.. MethodCatalog.All.Where(method => !method.Info.NeedsTruth).Select(method => method.Id)];

    [Theory]
    [MemberData(nameof(Methods))]
    public void The_block_size_changes_nothing_beyond_rounding(string method) => Assert.All(Studies(method), study =>
    {
        foreach (var size in new[] { 1, 3, 17 })
        {
            AssertSame(study.Test(method), (study with { FeaturesPerBlock = size }).Test(method), 1e-10);
        }
    });

    [Theory]
    [MemberData(nameof(Methods))]
    public void Threads_and_the_order_of_samples_change_no_bit(string method) => Assert.All(Studies(method), study =>
    {
        study = study with { FeaturesPerBlock = 1 };
        int[] order = [.. Enumerable.Range(0, study.Values.ColumnCount)];
        new Random(1).Shuffle(order);
        AssertSame(study.Test(method), (study with { ColumnOrder = order, Threads = 3 }).Test(method), 0);
    });

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_method_has_the_invariances_that_it_claims_and_no_others(string method)
    {
        var claimed = MethodCatalog.Find(method).Info.Invariance;
        var held = Invariance.Shift | Invariance.Scale | Invariance.Rotation;
        foreach (var study in Studies(method))
        {
            var (p, values, original) = (study.Values.RowCount, study.Values, study.Test(method));
            var shifted = study with { Values = values.MapIndexed((feature, _, value) => value + 3 + feature) };
            var nullMean = study.Sizes.Length == 1 ? Enumerable.Range(0, p).ToDictionary(Study.Gene, feature => 3.0 + feature) : null;
            (Invariance Kind, TestResult Result)[] changes =
            [
                (Invariance.Shift, shifted.Run(new TestRequest { Methods = [method], Comparison = study.Comparison with { Mean = nullMean } }).Results[0]),
                (Invariance.Scale, (study with { Values = values.MapIndexed((feature, _, value) => value * Math.Pow(3, (feature % 5) - 2)) }).Test(method)),
                (Invariance.Rotation, (study with { Values = Study.Gaussian(9, p, p).QR().Q * values }).Test(method)),
            ];
            foreach (var (kind, result) in changes)
            {
                held &= Math.Abs(result.Log10P - original.Log10P) <= 1e-8 * Math.Max(1, -original.Log10P) ? held : ~kind;
            }
        }

        Assert.Equal(claimed, held);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Intensities_near_a_billion_keep_six_digits(string method)
    {
        var study = Study.Random(1, 40, MethodCatalog.Find(method).Info.Designs.HasFlag(DesignKinds.TwoSample) ? [7, 9] : [11]);
        study = study with { Values = study.Values.Map(value => Math.Round(value * 1024) / 1024) };
        var raised = study with { Values = study.Values + 1e9 };
        var nullMean = study.Sizes.Length == 1 ? Enumerable.Range(0, 40).ToDictionary(Study.Gene, _ => 1e9) : null;

        var result = raised.Run(new TestRequest { Methods = [method], Comparison = study.Comparison with { Mean = nullMean } }).Results[0];
        if (MethodCatalog.Find(method).Info.Invariance.HasFlag(Invariance.Shift))
        {
            AssertSame(study.Test(method), result, 1e-10);
        }
        else
        {
            Assert.Contains(result.Warnings, warning => warning.Contains("constant is added", StringComparison.Ordinal));
        }
    }

    [Fact]
    public void Swapping_the_groups_keeps_p_except_where_the_published_formula_is_lopsided_or_the_tail_is_sampled()
    {
        var study = Study.Random(2, 30, [7, 9]);
        var request = new TestRequest { Methods = ["all"], Comparison = study.Comparison };

        var pairs = study.Run(request).Results.Zip(study.Run(request with { Comparison = study.Comparison with { Compare = ["b", "a"] } }).Results);
        Assert.Equal(["gct-large", "adaptive"], pairs.Where(pair => Math.Abs(pair.First.Log10P - pair.Second.Log10P) > 1e-8).Select(pair => pair.First.Method));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Tiny_and_tied_data_give_a_result_or_a_reason(string method)
    {
        var (random, results) = (new Random(5), 0);
        for (var trial = 0; trial < 150; trial++)
        {
            int[] sizes = [.. Layouts[trial % 3].Select(_ => random.Next(2, 9))];
            var study = Study.Random(trial, random.Next(1, 5), sizes);
            study = study with { Values = study.Values.MapIndexed((feature, sample, value) => feature == trial % 7 ? (sample < sizes[0] ? 1 : 0) : Math.Round(value / 4)) };
            try
            {
                var result = study.Test(method, permutations: MethodCatalog.Find(method).WhyNoPermutations(new()) is null ? 5 : 0);
                Assert.True(double.IsFinite(result.Statistic) && double.IsFinite(result.Log10P) && result.Log10P <= 0, $"Trial {trial}: {result}");
                results++;
            }
            catch (InputException refusal)
            {
                Assert.Matches("cannot be computed|does not fit|Too few samples|No feature can be tested", refusal.Message);
            }
        }

        Assert.NotEqual(0, results);
    }

    private static IEnumerable<Study> Studies(string method) =>
        from sizes in Layouts
        where MethodCatalog.Misfit(MethodCatalog.Find(method), Design.OfGroups(sizes)) is null
        from features in new[] { 5, 40 }
        select Study.Random(features, features, sizes);

    private static void AssertSame(TestResult expected, TestResult actual, double tolerance)
    {
        Close.Relative(expected.Statistic, actual.Statistic, tolerance);
        Close.LogP(expected.Log10P, actual.Log10P, 100 * tolerance);
    }
}
