using Widemean.Cli.Tests.Input;

namespace Widemean.Cli.Tests.Enrichment;

public sealed class EnrichCommandTests : IDisposable
{
    private static readonly string[] Flu = ["enrich", .. Tool.FluAt77Hours, "--sets", Locations.Flu("go_bp.gmt")];

    private readonly Study _study = new();

    public void Dispose() => _study.Dispose();

    [Fact]
    public async Task The_columns_and_their_order_are_fixed()
    {
        Assert.Equal(
            "comparison collection set description size listed enrichment p_value log10_p fdr p_samples p_genes " +
            "direction shift p_direction fdr_direction drivers lead",
            string.Join(' ', (await _study.EnrichAsync("--format", "tsv")).Tsv()[0].Keys));
        Assert.Equal("comparison gene symbol log_fold_change mean t p_value fdr", string.Join(' ', (await _study.GenesAsync("--format", "tsv")).Tsv()[0].Keys));
    }

    [Theory]
    [InlineData("change", "p_value", "fdr")]
    [InlineData("direction", "p_direction", "fdr_direction")]
    public async Task Rows_follow_the_chosen_p_value_and_each_hit_names_a_lead_above_it(string rank, string p, string fdr)
    {
        var rows = (await Tool.RunAsync([.. Flu, "--rank", rank])).Tsv();

        Assert.Equal(rows.Select(row => Study.Number(row[p])).Order(), rows.Select(row => Study.Number(row[p])));
        Assert.All(rows, row => Assert.Equal(Study.Number(row[fdr]) <= 0.05, row["lead"].Length > 0));
        var leads = rows.Where(row => row["lead"] == row["set"]).ToDictionary(row => row["set"], rows.IndexOf);
        Assert.All(rows.Where(row => row["lead"].Length > 0), row => Assert.True(leads[row["lead"]] <= rows.IndexOf(row)));
        Assert.InRange(leads.Count, 5, 80);
    }

    [Fact]
    public async Task A_terminal_gets_a_short_list()
    {
        var lines = (await Tool.RunAsync([.. Flu, "--format", "table"])).Succeeded().Out.Split('\n');

        Assert.InRange(lines.Length, 10, 30);
        Assert.Contains(lines, line => line.StartsWith("  GO:", StringComparison.Ordinal) && line.Contains("interferon", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Swapping_the_groups_flips_the_direction_alone()
    {
        var first = (await _study.EnrichAsync("--compare", "ill,well")).Sets()["set0"];
        var second = (await _study.EnrichAsync("--compare", "well,ill")).Sets()["set0"];

        Assert.Equal(("up", "down"), (first.GetProperty("direction").GetString(), second.GetProperty("direction").GetString()));
        Close.LogP(first.GetProperty("log10P").GetDouble(), second.GetProperty("log10P").GetDouble(), 1e-7);
    }

    [Fact]
    public async Task Groups_that_differ_in_size_and_spread_draw_a_warning()
    {
        _study.Sheet.RemoveRange(1, 3);
        _study.Matrix.Skip(1).ToList().ForEach(row => row[4] = Study.Text((4 * Study.Number(row[4])) - 25));

        (await _study.EnrichAsync()).Warned("differ in both size and spread", "too small");
    }

    [Fact]
    public async Task Too_few_genes_or_samples_are_refused()
    {
        _study.Sets = [Study.Set("all", 0, 60)];
        (await _study.EnrichAsync()).Refused("'all'", "background");

        _study.Matrix = _study.Matrix[..31];
        (await _study.EnrichAsync()).Refused("Too few genes for a background", "50", "not 30", "screen");

        _study.Sheet = [.. _study.Sheet.Where(row => row[2] is "subject" or "p0" or "p1")];
        var run = await _study.EnrichAsync("--pair", "subject");
        Assert.Equal(2, run.ExitCode);
        Assert.Contains("at least 3 pairs, not 2", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Calibrate_checks_enrich_both_ways()
    {
        var rows = (await Tool.RunAsync(["calibrate", .. Flu[1..], "--method", "enrich", "--min-size", "100", "--replicates", "200", "--alpha", "0.05"])).Tsv();

        Assert.Equal(["enrich", "enrich-random-sets"], rows.Select(row => row["method"]));
        Assert.All(rows, row => Assert.InRange(Study.Number(row["rate"]), 0.01, 0.06));
        (await Tool.RunAsync(["calibrate", .. Tool.FluAt77Hours, "--method", "enrich"])).Refused("--sets");
    }
}
