using System.Globalization;

namespace Widemean.Cli.Tests.Simulation;

public class CalibrateCommandTests
{
    [Fact]
    public async Task It_gives_each_methods_rate_at_four_levels_and_says_what_to_trust()
    {
        var run = await Tool.RunAsync(["calibrate", .. Tool.FluAt77Hours, "--method", "rotation,bs", "--replicates", "20000"]);
        var rows = run.Tsv();

        Assert.Equal("method alpha rejections tests rate se ratio verdict", string.Join(' ', rows[0].Keys));
        Assert.Equal(["0.05", "0.01", "0.001", "0.0001"], rows.Where(row => row["method"] == "bs").Select(row => row["alpha"]));
        Assert.Equal(("holds", "liberal"), (rows[0]["verdict"], rows[6]["verdict"]));
        Assert.Matches(@"trust rotation \(.*Do not trust bs \(", run.Error);
    }

    [Fact]
    public async Task With_sets_every_set_is_tested_in_every_replicate()
    {
        string[] arguments = [.. Tool.FluAt77Hours, "--sets", Locations.Flu("go_bp.gmt"), "--min-size", "200", "--format", "json"];
        var screened = (await Tool.RunAsync(["screen", .. arguments])).Json().GetProperty("results").GetArrayLength();
        var report = (await Tool.RunAsync(["calibrate", .. arguments, "--replicates", "40"])).Json();

        Assert.Equal(screened, report.GetProperty("sets").GetInt32());
        Assert.All(report.GetProperty("results").EnumerateArray(), result => Assert.Equal(40 * screened, result.GetProperty("tests").GetInt32()));
    }

    [Fact]
    public async Task A_subsample_gives_power_beside_size()
    {
        var row = Assert.Single((await Tool.RunAsync(["calibrate", .. Tool.FluAt77Hours, "--subsample", "4", "--method", "rotation", "--alpha", "0.1", "--replicates", "200"])).Tsv());

        Assert.InRange(Number(row["rate"]), 0.5, 1);
        Assert.InRange(Number(row["adjusted_power"]), 0.5, 1);
        Assert.InRange(Number(row["size"]), 0.01, 0.25);
    }

    [ReferenceFact]
    public async Task On_p53_with_the_GO_sets_rotation_holds_one_in_ten_thousand_and_l2n_does_not()
    {
        var rows = (await Tool.RunAsync(
            "calibrate", Locations.Reference("data/p53.tsv.gz"), "--samples", Locations.Reference("data/p53.samples.tsv"),
            "--sets", Locations.Reference("sets/go_bp_2022-07.symbols.gmt.gz"), "--method", "rotation,l2n", "--alpha", "0.0001", "--replicates", "1000")).Tsv();

        Assert.InRange(Number(rows[0]["ratio"]), 1 / 1.5, 1.5);
        Assert.InRange(Number(rows[1]["ratio"]), 8, 40);
    }

    [Theory]
    [InlineData("--subsample 9", "more than the 8 samples")]
    [InlineData("--subsample 3 --method l2d", "at least 4")]
    [InlineData("--subsample 4 --null resample", "--replace")]
    [InlineData("--replace", "needs --subsample")]
    [InlineData("--min-size 3", "need --sets")]
    [InlineData("--alpha 0.05,0.05", "distinct")]
    [InlineData("--replicates 200000000", "from 1 to 100000000")]
    public async Task Bad_arguments_are_refused(string arguments, string phrase) =>
        (await Tool.RunAsync(["calibrate", .. Tool.FluAt77Hours, .. arguments.Split(' ')])).Refused(phrase);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
