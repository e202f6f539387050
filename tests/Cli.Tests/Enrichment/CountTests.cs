using MathNet.Numerics.Distributions;
using Widemean.Cli.Tests.Input;

namespace Widemean.Cli.Tests.Enrichment;

/// <summary>Counts of 600 genes in which nothing differs but the depth, which is three times as great in the ill.</summary>
public sealed class CountTests : IDisposable
{
    private readonly Study _study = new();

    public CountTests()
    {
        var random = new Random(2);
        string[] Row(int gene)
        {
            var level = gene % 3 == 0 ? 0 : Math.Exp(1 + (6 * random.NextDouble()));
            var means = Enumerable.Range(0, 12).Select(sample => level * (sample < 6 ? 3 : 1) * Gamma.Sample(random, 20, 20));
            return [$"Gene{gene}", .. means.Select(mean => $"{(mean > 0 ? Poisson.Sample(random, mean) : 0)}")];
        }

        _study.Matrix = [_study.Matrix[0], .. Enumerable.Range(0, 600).Select(Row)];
        _study.Sets = [.. Enumerable.Range(0, 20).Select(set => Study.Set($"set{set}", 30 * set, 30))];
    }

    public void Dispose() => _study.Dispose();

    [Theory]
    [InlineData("counts")]
    [InlineData("log-cpm")]
    public async Task Genes_without_reads_change_nothing_and_are_counted(string transform)
    {
        var run = await _study.ScreenAsync("--transform", transform);
        _study.Matrix.RemoveAll(row => row[1..].All(cell => cell == "0"));

        Assert.Equal(Numbers(await _study.ScreenAsync("--transform", transform)), Numbers(run));
        Assert.InRange(run.Json().GetProperty("dropped").GetProperty("fewReads").GetInt32(), 200, 300);
        Assert.DoesNotContain(run.Sets().Values, set => set.GetProperty("fdr").GetDouble() < 0.05);
        run.Warned("--transform counts");
    }

    [Theory]
    [InlineData("counts", "__no_feature __ambiguous __alignment_not_unique")]
    [InlineData("log-cpm", "N_unmapped N_multimapping N_noFeature N_ambiguous")]
    [InlineData("log2", "no_feature ambiguous")]
    [InlineData("none", "X__not_aligned Unassigned_NoFeatures")]
    public async Task An_aligners_summary_rows_reach_no_test_and_no_library(string transform, string names)
    {
        var clean = await _study.TestAsync("--transform", transform);
        _study.Matrix.AddRange(names.Split(' ').Select(name => (string[])[name, .. Enumerable.Range(1, 12).Select(sample => $"{sample * 90_000}")]));

        var run = (await _study.TestAsync("--transform", transform)).Warned("summary rows", names.Split(' ')[0]);

        Assert.Equal(clean.Results(), run.Results());
        Assert.Equal(names.Split(' ').Length, run.Json().GetProperty("dropped").GetProperty("summaryRows").GetInt32());
    }

    [Fact]
    public async Task A_feature_that_is_merely_called_ambiguous_stays()
    {
        _study.Matrix[2][0] = "ambiguous";

        Assert.Equal(400, (await _study.TestAsync()).Features().Used);
    }

    [Theory]
    [InlineData("whole")]
    [InlineData("some fractions")]
    [InlineData("all fractions")]
    public async Task Enrich_and_genes_take_counts_unasked_and_the_others_advise_it(string kind)
    {
        _study.Map(count => kind == "all fractions" || (kind == "some fractions" && count % 2 == 1) ? count * 1.0137 : count);

        foreach (var run in new[] { _study.EnrichAsync, _study.GenesAsync })
        {
            Assert.Equal((await run("--transform", "counts")).Results(), (await run()).Warned("--transform counts was applied").Results());
            Assert.Equal("none", (await run("--transform", "none")).Json().GetProperty("transform").GetString());
        }

        (await _study.ScreenAsync()).Warned("raw counts", "--transform counts");
    }

    [Theory]
    [InlineData("logs")]
    [InlineData("intensities")]
    [InlineData("per million")]
    public async Task Other_values_are_not_taken_for_counts(string kind)
    {
        var mean = _study.Matrix.Skip(1).Sum(row => row[1..].Sum(Study.Number)) / 12;
        _study.Map(count => kind switch { "logs" => Math.Log2(count + 1), "intensities" => (count * 1.0137) + 40.123, _ => count / mean * 1e6 });

        Assert.Equal("none", (await _study.EnrichAsync()).Json().GetProperty("transform").GetString());
    }

    [Fact]
    public async Task A_few_genes_that_take_many_reads_shift_no_other()
    {
        var greedy = Enumerable.Range(0, 12).Select(sample => $"{(sample < 6 ? 90_000 : 90) + sample}");
        _study.Matrix.AddRange(Enumerable.Range(0, 3).Select(gene => (string[])[$"Greedy{gene}", .. greedy]));

        async Task<double> MedianAsync(string transform) =>
            (await _study.GenesAsync("--transform", transform, "--format", "tsv")).Tsv().Select(gene => Study.Number(gene["log_fold_change"])).Order().ElementAt(160);

        Assert.InRange(await MedianAsync("counts"), -0.1, 0.1);
        Assert.InRange(await MedianAsync("log-cpm"), -2, -0.5);
    }

    [Fact]
    public async Task What_is_no_counts_is_refused_by_name()
    {
        _study.Matrix.Skip(1).ToList().ForEach(row => row[4] = "0");
        (await _study.GenesAsync()).Refused("no reads", "s-03");

        _study.Map(count => count > 20 ? 1 : 0.5);
        (await _study.GenesAsync("--transform", "counts")).Refused("No gene has enough reads");

        _study.Matrix[7][2] = "-1";
        (await _study.GenesAsync("--transform", "counts")).Refused("Gene6", "negative");
    }

    [Fact]
    public async Task A_gene_with_a_gap_is_dropped_before_the_libraries_are_summed()
    {
        _study.Matrix[2][3] = "NA";
        var gapped = await _study.GenesAsync();
        _study.Matrix.RemoveAt(2);

        Assert.Equal((await _study.GenesAsync()).Results(), gapped.Results());
    }

    private static string[] Numbers(Run run) => [.. run.Sets().Values.Select(set => $"{set.GetProperty("size")} {set.GetProperty("log10P")}")];
}
