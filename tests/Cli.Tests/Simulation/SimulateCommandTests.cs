namespace Widemean.Cli.Tests.Simulation;

public sealed class SimulateCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    // Users keep scenarios and cite their seeds, so version 1 must go on being read like this.
    [Fact]
    public async Task A_scenario_of_version_1_gives_a_row_for_each_cell_method_and_level()
    {
        var rows = (await SimulateAsync("""
            {
              "version": 1, "title": "All kinds of grid", "seed": 7, // A comment.
              "cases": [{"sizes": [[6, 7], [8, 9]], "features": 5}, {"sizes": [6, 6], "features": 9, "lag": 2}],
              "covariance": [{"model": "compound", "rho": [0.1, 0.5]}, {"groups": ["identity", {"model": "ar1", "rho": -0.3, "scale": 2}]}],
              "noise": {"model": "t", "df": 5},
              "shift": {"model": "linear", "delta": [0, -1]},
              "methods": ["l2n", "dlrt"], "alpha": [0.05, 0.1], "replicates": 50,
            }
            """)).Tsv();

        Assert.Equal(3 * 3 * 2 * 2 * 2, rows.Count);
        Assert.Equal(
            "sizes features covariance rho scale noise noise_df shift delta lag method alpha rejections replicates rate se mean_df se_df are".Split(' ').Order(),
            rows[0].Keys.Order());
        string[] shown = ["sizes", "features", "covariance", "rho", "scale", "delta", "lag", "method", "alpha", "replicates"];
        Assert.Equal("6+7 5 compound 0.1 NA 0 NA l2n 0.05 50", string.Join(' ', shown.Select(column => rows[0][column])));
        Assert.Equal("6+6 9 identity|ar1 NA|-0.3 NA|2 -1 2 dlrt 0.1 50", string.Join(' ', shown.Select(column => rows[^1][column])));
        Assert.All(rows, row => Assert.Equal(row["delta"] != "0", row["are"] == "NA"));
        Assert.All(rows, row => Assert.Equal(row["method"] == "dlrt", row["mean_df"] == "NA"));
    }

    [Fact]
    public async Task Options_take_the_place_of_the_scenarios_own()
    {
        const string Scenario = """{"sizes": [9], "features": [4, 8], "seed": 5, "methods": "bs"}""";
        string[] options = ["--where", "features=8", "--method", "sign", "--alpha", "0.5", "--replicates", "300", "--format", "json"];
        var run = await SimulateAsync(Scenario, options);
        var result = Assert.Single(run.Json().GetProperty("results").EnumerateArray());

        Assert.Equal(8, result.GetProperty("settings").GetProperty("features").GetInt32());
        Assert.Equal(("sign", 0.5, 300), (result.GetProperty("method").GetString(), result.GetProperty("alpha").GetDouble(), result.GetProperty("replicates").GetInt32()));
        Assert.Equal(run.Out, (await SimulateAsync(Scenario, [.. options, "--seed", "5"])).Out);
        Assert.NotEqual(run.Out, (await SimulateAsync(Scenario, [.. options, "--seed", "1"])).Out);
    }

    [Theory]
    [InlineData("size.json")]
    [InlineData("power.json")]
    [InlineData("unequal-spread.json")]
    public async Task The_examples_run(string file)
    {
        var run = await Tool.RunAsync("simulate", Path.Combine(Locations.Checkout, "examples", "scenarios", file), "--replicates", "5", "--format", "table");

        Assert.Contains("rate %", run.Succeeded().Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(""" "covarience": "ar1" """, "unknown key 'covarience'. Did you mean 'covariance'?")]
    [InlineData(""" "covariance": "compund" """, "Did you mean 'compound'?")]
    [InlineData(""" "covariance": "compound" """, "needs 'rho'")]
    [InlineData(""" "covariance": {"model": "compound", "rho": 1} """, "below 1, not 1")]
    [InlineData(""" "covariance": {"rho": 0.5} """, "'identity' takes no 'rho'")]
    [InlineData(""" "covariance": {"model": "ar1", "rho": "high"} """, "'rho' must be a number")]
    [InlineData(""" "covariance": {"model": "moving-average", "coefficients": [0, 0]} """, "'coefficients' must be")]
    [InlineData(""" "covariance": {"groups": ["identity", "identity", "identity"]} """, "3 covariances for 2 groups")]
    [InlineData(""" "covariance": 3 """, "must be an object")]
    [InlineData(""" "noise": {"model": "t", "df": 2} """, "so that there is a variance")]
    [InlineData(""" "shift": "linear" """, "needs 'delta'")]
    [InlineData(""" "features": 6 """, "key 'features' twice")]
    [InlineData(""" "alpha": [5] """, "such as 0.05")]
    [InlineData(""" "alpha": [] """, "empty list")]
    [InlineData(""" "replicates": 0 """, "'replicates' must be from 1")]
    [InlineData(""" "replicates": 2.5 """, "whole number")]
    [InlineData(""" "methods": ["sign"] """, "does not fit")]
    [InlineData(""" "methods": [null] """, "a name in quotes")]
    [InlineData(""" "lag": 0 """, "lag must be from 1")]
    [InlineData(""" "version": 2 """, "format version 2")]
    [InlineData(""" "title": "\ud800" """, "not valid Unicode")]
    [InlineData(""" "cases": {"sizes": [2000, 2000], "features": 100000} """, "at most")]
    [InlineData(""" "cases": {"sizes": [1, 5]} """, "at least 2")]
    [InlineData(""" "noise" """, "not valid JSON at line 1")]
    public async Task A_bad_scenario_is_refused_with_the_cause(string key, string phrase) =>
        (await SimulateAsync($$"""{"sizes": [5, 6], "features": 5, {{key}}}""")).Refused(phrase);

    [Fact]
    public async Task A_grid_that_explodes_is_refused_before_it_is_built()
    {
        var values = $"[{string.Join(',', Enumerable.Range(1, 900))}]";

        (await SimulateAsync($$"""{"sizes": [5], "features": {{values}}, "lag": {{values}}, "offset": {{values}}}""")).Refused("more than 10,000 cells");
    }

    [Theory]
    [InlineData("", "--study NAME")]
    [InlineData("absent.json", "no such file")]
    [InlineData("--study zang-2", "Did you mean 'zhang-2'?")]
    [InlineData("--study hu-1 --where feature=100", "Did you mean 'features'?")]
    [InlineData("--study hu-1 --where features=7", "the values are 100, 500")]
    [InlineData("--study hu-1 --alpha five", "--alpha takes numbers")]
    public async Task Bad_arguments_are_refused(string arguments, string phrase) =>
        (await Tool.RunAsync(["simulate", .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)])).Refused(phrase);

    private Task<Run> SimulateAsync(string scenario, params string[] options) => Tool.RunAsync(["simulate", _folder.Write("scenario.json", scenario), .. options]);
}
