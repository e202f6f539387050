using MathNet.Numerics.LinearAlgebra;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Methods;
using static Widemean.Numerics.Tests.Methods.Plain;

namespace Widemean.Numerics.Tests.Screening;

public class ScreenTests
{
    public static TheoryData<string> Methods => [.. MethodCatalog.All.Where(method => !method.Info.NeedsTruth).Select(method => method.Id)];

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_set_gets_the_result_of_testing_its_rows_alone(string method)
    {
        var study = Study.Random(1, 50, MethodCatalog.Find(method).Info.Designs.HasFlag(DesignKinds.TwoSample) ? [7, 9] : [11]) with { FeaturesPerBlock = 7 };
        Range[] sets = [3..9, 5..45];
        var request = study.Screen(sets);

        // Members are listed backwards and twice; the matrix sets their order.
        var results = study.Run(request with { Method = method, Sets = [.. request.Sets.Select(set => set with { Members = [.. set.Members.Reverse(), .. set.Members] })] }).Sets;
        Assert.All(sets, set =>
        {
            var (expected, actual) = (study.Rows(set).Test(method), results.Single(result => result.Set == set.ToString()));
            Close.Relative(expected.Statistic, actual.Statistic, 1e-10);
            Close.LogP(expected.Log10P, actual.Log10P, 1e-8);
            Assert.Equal(set.End.Value - set.Start.Value, actual.Listed);
        });
    }

    [Fact]
    public void Effects_directions_and_drivers_describe_the_genes()
    {
        var study = new Study(Study.Gaussian(2, 12, 40).MapIndexed((feature, sample, value) => value + (sample >= 20 ? 0 : feature == 3 ? -9 : feature == 7 ? 2 : 0)), [20, 20]);
        var effects = (Mean(study.Group(0)) - Mean(study.Group(1))).PointwiseDivide(Pooled(study.Group(0), study.Group(1)).Diagonal().PointwiseSqrt());

        var set = study.Run(study.Screen(0..12)).Sets[0];
        Close.Relative(effects.Average(), set.Effect, 1e-12);
        Assert.Equal(effects.Count(effect => effect > 0) / 12.0, set.Up);
        Assert.Equal("g3(-)", set.Drivers[0]);
        Assert.InRange(set.Drivers.Count, 1, 2);
    }

    [Fact]
    public void The_false_discovery_rate_is_Benjamini_and_Hochbergs_over_tested_sets()
    {
        var study = Study.Random(3, 60, [8, 8]);
        var request = study.Screen([0..1, 0..60, .. Enumerable.Range(0, 18).Select(set => (3 * set)..((3 * set) + 5))]) with { Matching = new() { MinSize = 2, MaxSize = 59 } };

        var report = study.Run(request);
        Assert.Equal(["1 usable gene, fewer than 2", "60 usable genes, more than 59"], report.Skipped.Select(set => set.Reason));
        var p = report.Sets.Select(set => set.PValue).ToList();
        Assert.Equal(p.Order(), p);
        Assert.All(Enumerable.Range(0, 18), rank => Close.Relative(Enumerable.Range(rank, 18 - rank).Min(later => p[later] * 18 / (later + 1)), report.Sets[rank].Fdr, 1e-12));
    }

    [Theory]
    [InlineData(Collapse.Mean)]
    [InlineData(Collapse.Median)]
    [InlineData(Collapse.Max)]
    [InlineData(Collapse.First)]
    public void Probes_collapse_to_genes_that_stand_where_their_first_probe_does(Collapse collapse)
    {
        var probes = Study.Random(4, 19, [7, 9]);
        var genes = Matrix<double>.Build.Dense(6, 16, (gene, sample) =>
        {
            double[] values = [probes.Values[gene, sample], probes.Values[gene + 6, sample], probes.Values[gene + 12, sample]];
            return collapse switch { Collapse.Mean => values.Average(), Collapse.Median => values.Order().ElementAt(1), Collapse.Max => values.Max(), _ => values[0] };
        });
        var chip = Enumerable.Range(0, 18).ToDictionary(Study.Gene, probe => Study.Gene(5 - (probe % 6)));

        var set = probes.Run(probes.Screen(0..6) with { Method = "dlrt", Matching = new() { MinSize = 1, Chip = chip, Collapse = collapse } }).Sets[0];
        Close.Relative((probes with { Values = genes }).Test("dlrt").Statistic, set.Statistic, 1e-10);
    }

    [Fact]
    public void Probes_that_cancel_leave_no_gene()
    {
        var study = Study.Random(5, 5, [7, 9]);
        study.Values.SetRow(1, -study.Values.Row(0));
        var chip = Enumerable.Range(0, 5).ToDictionary(Study.Gene, probe => Study.Gene(Math.Max(1, probe)));

        var set = study.Run(study.Screen(1..5) with { Matching = new() { MinSize = 1, Chip = chip }, Permutations = 2000 }).Sets[0];
        Assert.Equal(3, set.Size);
        Close.Relative(study.Rows(2..5).Test("rotation").Statistic, set.Statistic, 1e-12);
        var without = study.Run(study.Screen(2..5) with { Permutations = 2000 }).Sets[0];
        Assert.Equal(without.Drivers, set.Drivers);
        Assert.Equal(without.PPermutation, set.PPermutation);
    }
}
