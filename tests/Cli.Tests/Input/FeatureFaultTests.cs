namespace Widemean.Cli.Tests.Input;

/// <summary>The faults of matrices and gene sets that users of other tools report.</summary>
public sealed class FeatureFaultTests : IDisposable
{
    private readonly Study _study = new();

    public void Dispose() => _study.Dispose();

    [Fact]
    public async Task Repeated_ids_are_kept_by_test_and_averaged_by_screen()
    {
        var clean = await _study.ScreenAsync();
        string[] Shifted(int sign) => ["Gene0", .. _study.Matrix[1].Skip(1).Select((cell, sample) => Study.Text(Study.Number(cell) + (sign * sample)))];
        _study.Matrix = [_study.Matrix[0], Shifted(1), .. _study.Matrix[2..], Shifted(-1)];
        Assert.Equal((61, 0, 0), (await _study.TestAsync()).Warned("Gene0").Features());
        Close.LogP(clean.Log10P(), (await _study.ScreenAsync()).Warned("Gene0").Log10P(), 1e-9);
    }

    [Fact]
    public async Task Ids_turned_into_dates_are_pointed_out_and_not_repaired()
    {
        (_study.Matrix[1][0], _study.Matrix[2][0], _study.Sets[0][2]) = ("2-Sep", "2021-03-02", "SEPT2");
        (await _study.TestAsync()).Warned("dates", "2-Sep, 2021-03-02");
        Assert.Equal(10, (await _study.ScreenAsync()).Warned("dates").Sets()["set0"].GetProperty("size").GetInt32());
    }

    [Fact]
    public async Task Members_in_another_case_are_not_called_small_sets()
    {
        var clean = await _study.ScreenAsync();
        _study.Sets = _study.Sets.ConvertAll(set => (string[])[.. set[..2], .. set[2..].Select(gene => gene.ToUpperInvariant())]);
        (await _study.ScreenAsync()).Refused("48", "GENE0", "Gene0", "--ignore-case");
        Assert.Equal(clean.Log10P(), (await _study.ScreenAsync("--ignore-case")).Log10P());
    }

    [Fact]
    public async Task Probes_in_place_of_genes_lead_to_a_chip_file()
    {
        var clean = await _study.ScreenAsync();
        var chip = _study.Write("chip", [["Probe Set ID", "Gene Symbol"], .. Enumerable.Range(0, 60).Select(gene => new[] { $"{1000 + gene}_at", $"Gene{gene}" })]);
        _study.Matrix = [_study.Matrix[0], .. _study.Matrix.Skip(1).Select((row, gene) => (string[])[$"{1000 + gene}_at", .. row[1..]])];
        (await _study.ScreenAsync()).Refused("1000_at", "Gene0", "--chip");
        Assert.Equal(clean.Results(), (await _study.ScreenAsync("--chip", chip)).Results());
    }

    [Fact]
    public async Task A_small_overlap_is_reported_even_if_a_set_can_be_tested()
    {
        _study.Sets = [_study.Sets[0], Study.Set("foreign", 1000, 400)];
        (await _study.ScreenAsync()).Warned("12", "412", "Gene1000");
    }

    [Theory]
    [InlineData("")]
    [InlineData("NA")]
    [InlineData("NaN")]
    [InlineData("null")]
    [InlineData("#N/A")]
    public async Task A_gap_drops_its_feature_or_takes_the_mean_or_stops_the_run(string gap)
    {
        // The last sample is not in use, so it must not enter the mean.
        _study.Sheet.RemoveAt(12);
        _study.Matrix[5] = ["Gene4", gap, "7", "8", "9", "7", "8", "9", "6", "6", "10", "10", "99"];
        var (dropped, filled) = (await _study.TestAsync(), await _study.TestAsync("--missing", "mean"));
        (await _study.TestAsync("--missing", "error")).Refused("missing", "Gene4");
        Assert.Equal((59, 1, 0), dropped.Warned("1 feature", "missing").Features());
        _study.Matrix[5][1] = "8";
        Close.LogP((await _study.TestAsync()).Log10P(), filled.Warned("Filled").Log10P(), 1e-10);
        _study.Matrix.RemoveAt(5);
        Close.LogP((await _study.TestAsync()).Log10P(), dropped.Log10P(), 1e-10);
    }

    [Theory]
    [InlineData("low", "not a number")]
    [InlineData("Inf", "infinite")]
    public async Task Other_text_is_an_error(string cell, string cause)
    {
        _study.Matrix[5][3] = cell;
        (await _study.TestAsync()).Refused("matrix, line 6, column 4 ('s-02')", cause);
    }

    [Fact]
    public async Task Constant_features_are_dropped_and_counted()
    {
        var clean = await _study.TestAsync();
        _study.Matrix.Add(["flat", .. Enumerable.Repeat("0.1", 12)]);
        var run = (await _study.TestAsync()).Warned("1 constant feature", "flat");
        Assert.Equal((60, 0, 1), run.Features());
        Close.LogP(clean.Log10P(), run.Log10P(), 1e-10);

        // Against a mean of zero, only a feature of zeros says nothing.
        _study.Matrix.Add(["zero", .. Enumerable.Repeat("0", 12)]);
        Assert.Equal((61, 0, 1), (await _study.TestAsync("--one-sample", "--method", "cq")).Warned("1 constant feature", "zero").Features());
    }

    [Fact]
    public async Task A_feature_that_is_constant_within_groups_is_dropped_only_where_it_would_divide()
    {
        var (scaled, plain) = (await _study.TestAsync("--method", "sd"), await _study.TestAsync("--method", "cq"));
        _study.Matrix.Add(["step", .. Enumerable.Repeat("1", 6), .. Enumerable.Repeat("2", 6)]);
        Close.LogP(scaled.Log10P(), (await _study.TestAsync("--method", "sd")).Warned("1 feature").Log10P(), 1e-10);
        Assert.True((await _study.TestAsync("--method", "cq")).Log10P() < plain.Log10P());
    }

    [Fact]
    public async Task Counts_get_a_warning_and_a_transform_on_request()
    {
        _study.Map(value => Math.Round(Math.Pow(2, value)));
        (await _study.TestAsync()).Warned("raw counts", "--transform counts");
        var (logged, normalised) = (await _study.TestAsync("--transform", "log2"), await _study.TestAsync("--transform", "log-cpm"));
        Assert.DoesNotContain("raw counts", logged.Error + normalised.Error, StringComparison.Ordinal);
        Assert.NotEqual(logged.Log10P(), normalised.Log10P(), 0.1);
        _study.Map(value => Math.Log2(value + 1));
        Close.LogP((await _study.TestAsync()).Log10P(), logged.Log10P(), 1e-10);
    }

    [Fact]
    public async Task Unlogged_intensities_get_a_warning()
    {
        _study.Map(value => Math.Pow(2, 8 * (value - 7.5)));
        (await _study.TestAsync()).Warned("unlogged", "log2");
    }

    [Fact]
    public async Task Size_limits_count_usable_genes_and_only_tested_sets_are_adjusted()
    {
        (_study.Matrix[13][1], _study.Matrix[14][1], _study.Matrix[15][1]) = ("NA", "NA", "NA");
        _study.Sets = [_study.Sets[0], _study.Sets[1], Study.Set("mostly absent", 48, 400), Study.Set("large", 20, 30)];
        var run = await _study.ScreenAsync("--max-size", "20");
        Assert.Equal(["set0", "mostly absent"], run.Sets().Keys);
        Assert.Contains("9", run.Sets("skipped")["set1"].GetProperty("reason").GetString(), StringComparison.Ordinal);
        Assert.Contains("30", run.Sets("skipped")["large"].GetProperty("reason").GetString(), StringComparison.Ordinal);
        Close.Relative(2 * run.Sets()["set0"].GetProperty("pValue").GetDouble(), run.Sets()["set0"].GetProperty("fdr").GetDouble(), 1e-12);
    }

    [Fact]
    public async Task One_set_that_cannot_be_tested_does_not_stop_the_others()
    {
        for (var gene = 12; gene < 24; gene++)
        {
            _study.Matrix[gene + 1] = [$"Gene{gene}", .. Enumerable.Repeat("1", 6), .. Enumerable.Repeat("2", 6)];
        }

        var run = await _study.ScreenAsync("--method", "sd");
        Assert.Equal(3, run.Sets().Count);
        Assert.NotEmpty(run.Sets("skipped")["set1"].GetProperty("reason").GetString());
    }

    [Fact]
    public async Task The_report_says_why_random_sets_come_out_significant()
    {
        _study.Matrix = [_study.Matrix[0], .. _study.Matrix.Skip(1).Select(row => (string[])[row[0], .. row[1..7].Select(cell => Study.Text(Study.Number(cell) + 1)), .. row[7..]])];
        _study.Sets = [.. Enumerable.Range(0, 40).Select(first => Study.Set($"set{first}", first, 15))];
        var run = (await _study.ScreenAsync("--format", "table")).Succeeded();
        Assert.Contains("changed at all", run.Out + run.Error, StringComparison.Ordinal);
    }
}
