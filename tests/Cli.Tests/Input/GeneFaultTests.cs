namespace Widemean.Cli.Tests.Input;

/// <summary>Faults that show only when the matrix, the sets and the design meet.</summary>
public sealed class GeneFaultTests : IDisposable
{
    private readonly Study _study = new();

    public void Dispose() => _study.Dispose();

    [Theory]
    [InlineData("drop")]
    [InlineData("mean")]
    public async Task A_sample_without_values_is_named_and_never_invented(string missing)
    {
        _study.Matrix.Skip(1).ToList().ForEach(row => row[4] = "NA");
        (await _study.TestAsync("--missing", missing)).Refused("no values in 1 sample: s-03");
        _study.Matrix[1][4] = "8";
        _study.Matrix[2][4] = "9";
        (await _study.TestAsync("--missing", missing)).Warned("Most values are missing in 1 sample: s-03");
        _study.Sheet.RemoveAt(4);
        Assert.Equal(60, (await _study.TestAsync("--missing", missing)).Features().Used);
    }

    [Fact]
    public async Task A_sample_without_reads_is_named()
    {
        _study.Map(value => Math.Round(Math.Pow(2, value)));
        _study.Matrix.Skip(1).ToList().ForEach(row => row[4] = "0");
        (await _study.ScreenAsync("--transform", "log2")).Warned("only zeros in 1 sample: s-03");
        (await _study.ScreenAsync("--transform", "counts")).Refused("no reads in 1 sample: s-03");
    }

    [Theory]
    [InlineData("log2")]
    [InlineData("log-cpm")]
    public async Task A_transform_of_logarithms_draws_a_warning(string transform)
    {
        (await _study.TestAsync("--transform", transform)).Warned("logarithms already");
        _study.Map(value => Math.Pow(2, value));
        Assert.DoesNotContain("already", (await _study.TestAsync("--transform", transform)).Succeeded().Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Serial_numbers_of_dates_are_named_among_symbols_but_not_among_entrez_ids()
    {
        _study.Matrix[1][0] = "44621";
        _study.Sets[1][2] = "45171";
        (await _study.ScreenAsync()).Warned("feature id into dates: 44621").Warned("member into dates: 45171");
        _study.Matrix = [_study.Matrix[0], .. _study.Matrix.Skip(1).Select((row, index) => (string[])[$"{44_600 + index}", .. row[1..]])];
        Assert.DoesNotContain("dates", (await _study.TestAsync()).Succeeded().Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_row_with_several_genes_is_named()
    {
        _study.Matrix[1][0] = "Gene0;MIR1";
        (await _study.ScreenAsync()).Warned("Several genes stand in 1 id", "Gene0;MIR1");
    }

    [Theory]
    [InlineData("///")]
    [InlineData("//")]
    [InlineData(";")]
    [InlineData(",")]
    [InlineData("|")]
    public async Task A_probe_with_several_genes_counts_for_the_one_in_a_set(string joint)
    {
        var truth = (await _study.ScreenAsync()).Results();
        var genes = Enumerable.Range(0, 60).Select(gene => new[] { $"Gene{gene}", gene % 2 == 0 ? $"Gene{gene} {joint} MIR1" : $"LOC{gene}{joint}Gene{gene}" });
        var chip = _study.Write("chip", genes.Prepend(["Probe Set ID", "Gene Symbol"]));
        Assert.Equal(truth, (await _study.ScreenAsync("--chip", chip)).Warned("several genes for 60 probes").Results());
    }

    [Fact]
    public async Task Sets_without_descriptions_keep_their_first_genes()
    {
        _study.Sets.ForEach(set => set[1] = "");
        var truth = (await _study.ScreenAsync()).Results();
        _study.Sets = _study.Sets.ConvertAll(set => (string[])[set[0], .. set[2..]]);
        Assert.Equal(truth, (await _study.ScreenAsync()).Warned("no descriptions").Results());
    }

    [Fact]
    public async Task The_regulator_in_a_sets_name_stays_its_description()
    {
        _study.Sets = [.. _study.Sets.Select((set, index) => (string[])[$"Gene5{index}_TARGETS", $"Gene5{index}", .. set[2..]])];
        Assert.All((await _study.ScreenAsync()).Sets().Values, set => Assert.Equal(12, set.GetProperty("size").GetInt32()));
    }

    [Fact]
    public async Task Enrich_runs_its_test_over_genes_on_a_ranked_list()
    {
        // With scores of 0 and 2, the sum of squares of a drawn set is binomial: 12 draws, each a hit with chance 0.2.
        double[] scores = [.. Enumerable.Range(0, 100).Select(gene => gene < 10 ? 2.0 : gene is >= 90 ? -2 : 0)];
        var list = _study.Write("list.rnk", scores.Select((score, gene) => new[] { $"Gene{gene}", Study.Text(score) }).Append(["Gene100", "NA"]));
        string[] enrich = ["enrich", list, "--sets", _study.Write("sets", _study.Sets)];
        var page = Path.ChangeExtension(list, "html");
        var top = (await Tool.RunAsync([.. enrich, "--report", page])).Warned("correlation", "sounder").Warned("1 row without a score").Tsv()[0];

        Assert.Equal(("set0", "NA", "up", top["p_genes"]), (top["set"], top["p_samples"], top["direction"], top["p_value"]));
        Assert.Equal(10 / 12.0 / 0.2, Study.Number(top["enrichment"]), 10);
        Assert.Equal(20 / 12.0 / Math.Sqrt(0.8), Study.Number(top["shift"]), 10);

        // A continuous tail lies between the chances of more than 10 hits, and of 10 or more.
        Assert.InRange(Study.Number(top["p_genes"]), 2.0e-7, 4.53e-6);
        Assert.Contains("only a test over genes", File.ReadAllText(page), StringComparison.Ordinal);
        (await Tool.RunAsync([.. enrich, "--compare", "a,b"])).Refused("ranked list", "no samples");
        (await Tool.RunAsync("test", list, "--one-sample")).Refused("ranked list", "enrich");
    }
}
