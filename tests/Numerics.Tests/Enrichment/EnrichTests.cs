using MathNet.Numerics.LinearAlgebra;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Passes;

namespace Widemean.Numerics.Tests.Enrichment;

public class EnrichTests
{
    private static readonly Range[] Sets = [0..4, 0..30, 20..90, 100..115, 150..260];

    [Theory]
    [InlineData("groups", GeneWeights.Equal)]
    [InlineData("groups", GeneWeights.Specific)]
    [InlineData("pairs", GeneWeights.Equal)]
    [InlineData("covariate", GeneWeights.Equal)]
    [InlineData("trait", GeneWeights.Equal)]
    [InlineData("contrast", GeneWeights.Equal)]
    [InlineData("one sample", GeneWeights.Equal)]
    public void Every_design_of_one_effect_follows_the_plain_formulas(string design, GeneWeights weights)
    {
        var study = Study.Random(3, 300, design == "contrast" ? [4, 5, 3] : [6, 6], effect: 0.2) with { FeaturesPerBlock = 64 };
        var ages = Study.Gaussian(4, 12, 1).Column(0);
        var comparison = study.Comparison with { Samples = study.Sheet(("subject", sample => sample % 6), ("age", sample => ages[sample])) };
        Vector<double> Column(Func<int, double> value) => Vector<double>.Build.Dense(12, value);
        var (ones, group) = (Column(_ => 1), Column(sample => sample < 6 ? 1 : 0));
        (Comparison Comparison, Vector<double>[] Nuisance, Vector<double> Effect) model = design switch
        {
            "pairs" => (comparison with { Pair = "subject" }, [.. Enumerable.Range(0, 6).Select(subject => Column(sample => sample % 6 == subject ? 1 : 0))], group),
            "covariate" => (comparison with { Covariates = ["age"] }, [ones, ages], group),
            "trait" => (comparison with { Trait = "age" }, [ones], ages),
            "contrast" => (
                comparison with { Contrast = [new Dictionary<string, double> { ["a"] = 1, ["c"] = -1 }] },
                [ones, Column(sample => sample is >= 4 and < 9 ? 1 : 0)],
                Column(sample => sample < 4 ? 1 : 0)),
            "one sample" => (comparison with { OneSample = true, Covariates = ["age"] }, [ages], ones),
            _ => (comparison, [ones], group),
        };
        var plain = new PlainEnrich(study.Values, Matrix<double>.Build.DenseOfColumnVectors(model.Nuisance), model.Effect);

        var report = study.Run(Request(study, Sets) with { Comparison = model.Comparison, Weights = weights });

        var changes = Array.ConvertAll(plain.Correlations, r => r * r);
        Assert.All(Sets, range =>
        {
            var genes = Genes(range);
            var shares = Array.ConvertAll(genes, gene => weights == GeneWeights.Equal ? 1 : 1 / Math.Sqrt(Sets.Count(set => Genes(set).Contains(gene))));
            shares = Array.ConvertAll(shares, share => share / shares.Sum());
            var draws = 1 / shares.Sum(share => share * share);
            var change = genes.Zip(shares).Sum(gene => gene.Second * changes[gene.First]);
            var mean = genes.Zip(shares).Sum(gene => gene.Second * plain.Correlations[gene.First]);
            var side = Math.Sign(mean - plain.Correlations.Average());
            var overGenes = Math.Min(1, 2 * PlainEnrich.TailOfMean(Array.ConvertAll(plain.Correlations, r => side * r), side * mean, draws));
            var set = report.Sets.Single(found => found.Set == range.ToString());
            Close.Relative(change / changes.Average(), set.Enrichment, 1e-7);
            Close.LogP(Math.Log10(plain.POverSamples(genes, shares)), set.Log10PSamples.Value, 1e-6);
            Close.LogP(Math.Log10(PlainEnrich.TailOfMean(changes, change, draws)), set.Log10PGenes, 2e-4);
            Close.LogP(Math.Log10(Math.Max(overGenes, plain.PDirectionOverSamples(genes, shares))), set.Log10PDirection.Value, 2e-4);
            Assert.Equal(side, Math.Sign(set.Shift.Value));
        });
    }

    [Fact]
    public void The_sketch_for_many_samples_stays_near_the_exact_tail()
    {
        // Sixty factors of falling strength are more than the sketch can hold; the first genes share one more.
        var loadings = Study.Gaussian(5, 700, 61).MapIndexed((gene, factor, value) => factor == 60 ? (gene < 30 ? 0.6 : 0) : value / Math.Sqrt(factor + 2));
        var values = (loadings * Study.Gaussian(6, 61, 300)) + Study.Gaussian(7, 700, 300);
        var study = new Study(values.MapIndexed((gene, sample, value) => (1 + (gene % 3)) * (value + (gene % 200 < 25 && sample < 150 ? 0.25 : 0))), [150, 150]);
        var plain = new PlainEnrich(study.Values, Matrix<double>.Build.Dense(300, 1, 1), Vector<double>.Build.Dense(300, sample => sample < 150 ? 1 : 0));
        Range[] sets = [0..10, 0..60, 100..140, 190..300, 380..550, 300..600];

        var report = study.Run(Request(study, sets));

        Assert.All(sets, range => Close.LogP(
            Math.Log10(plain.POverSamples(Genes(range), Array.ConvertAll(Genes(range), _ => 1.0 / Genes(range).Length))),
            report.Sets.Single(set => set.Set == range.ToString()).Log10PSamples.Value,
            range.Equals(300..600) ? 1e-6 : 0.03));
    }

    [Fact]
    public void Collapsed_probes_give_what_their_means_give()
    {
        var probes = Study.Random(8, 300, [5, 6]) with { FeaturesPerBlock = 32 };
        var means = probes with
        {
            Values = Matrix<double>.Build.Dense(200, 11, (gene, sample) => (probes.Values[gene, sample] + probes.Values[gene + (gene < 90 ? 200 : 0), sample]) / 2),
        };
        var chip = Enumerable.Range(0, 290).ToDictionary(Study.Gene, probe => Study.Gene(probe % 200));

        var expected = means.Run(Request(means, 0..30, 70..120));
        var actual = probes.Run(Request(means, 0..30, 70..120) with { Matching = new() { Chip = chip } });

        Assert.Equal(200, actual.Features);
        Assert.All(expected.Sets.Zip(actual.Sets), pair => Close.LogP(pair.First.Log10PSamples.Value, pair.Second.Log10PSamples.Value, 1e-7));
        Assert.All(expected.Sets.Zip(actual.Sets), pair => Close.Relative(pair.First.Enrichment, pair.Second.Enrichment, 1e-10));
    }

    [Fact]
    public void The_tabulated_tail_of_a_mean_follows_the_saddlepoint_with_outliers_and_in_any_order()
    {
        double[] values = [.. Study.Gaussian(9, 2000, 1).Column(0).Select(z => z * z / 100), 0.6, 0.9];
        double[] means = [0.0005, 0.004, 0.0099, 0.0106, 0.011, 0.013, 0.02, 0.05, 0.2];
        var (forward, backward) = (new SampledMean(values), new SampledMean(values));
        var reversed = means.Reverse().Select(mean => backward.LogTail(mean, 40)).Reverse().ToList();

        Assert.Equal(reversed, means.Select(mean => forward.LogTail(mean, 40)));
        Assert.All(means, mean => Close.LogP(Math.Log(PlainEnrich.TailOfMean(values, mean, 40)), forward.LogTail(mean, 40), 2e-4));
        Close.Relative(-3 * Math.Log(values.Length), forward.LogTail(0.9, 3), 1e-3);
        Assert.Equal(0, forward.LogTail(values.Min(), 3), 1e-6);
        Assert.Equal(0, new SampledMean([2, 2, 2]).LogTail(2, 5));
    }

    [Fact]
    public void Selection_gives_every_rank_of_tied_values()
    {
        var random = new Random(10);
        for (var length = 1; length < 40; length++)
        {
            double[] values = [.. Enumerable.Range(0, length).Select(_ => (double)random.Next(9))];
            Assert.Equal(values.Order(), Enumerable.Range(0, length).Select(rank => OrderStatistics.Select([.. values], rank)));
        }
    }

    [Fact]
    public async Task Normalising_a_few_samples_at_a_time_changes_nothing()
    {
        var counts = Study.Random(11, 200, [7]).Values.Map(value => Math.Round(Math.Exp(4 + (value / 3))));
        var matrix = new FeatureMatrix(counts.ToArray(), [.. Enumerable.Range(0, 200).Select(Study.Gene)], [.. "abcdefg".Select(name => $"{name}")], 64);
        var rows = new CountedRows([.. Enumerable.Range(0, 7)], [], DropsGaps: true);

        async Task<double[]> FactorsAsync(int mostValues) =>
            (await new CountPasses(matrix.Info, new ThreadRunner(matrix, 2), mostValues).ScaleAsync(rows, 3, CancellationToken.None)).Factors;

        var whole = await FactorsAsync(1400);
        Assert.Equal(7, whole.Distinct().Count());
        Assert.Equal(whole, await FactorsAsync(1));
        Assert.Equal(whole, await FactorsAsync(600));
    }

    private static int[] Genes(Range range) => [.. Enumerable.Range(range.Start.Value, range.End.Value - range.Start.Value)];

    private static EnrichRequest Request(Study study, params Range[] sets) =>
        new() { Comparison = study.Comparison, Sets = study.Screen(sets).Sets, Matching = new() { MinSize = 1 } };
}
