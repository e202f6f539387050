using System.Globalization;

namespace Widemean.Cli.Tests.Simulation;

public class PowerCommandTests
{
    private static readonly string Scenario = Path.Combine(Locations.Checkout, "examples", "scenarios", "power.json");

    [Fact]
    public async Task The_needed_sizes_are_the_first_that_reach_the_power()
    {
        string[] arguments = ["power", Scenario, "--method", "l2n", "--power", "0.9"];
        var needed = int.Parse((await Tool.RunAsync(arguments)).Tsv()[0]["corrected_sizes"].Split('+')[0], CultureInfo.InvariantCulture);
        var rows = (await Tool.RunAsync([.. arguments, "--sizes", $"{needed - 1},{needed - 1}", "--sizes", $"{needed},{needed}"])).Tsv();

        Assert.Equal(4, rows.Count);
        Assert.Equal([false, true], rows.Take(2).Select(row => double.Parse(row["corrected_power"], CultureInfo.InvariantCulture) >= 0.9));
    }

    [Fact]
    public async Task Half_the_effect_needs_four_times_the_samples()
    {
        async Task<double> NeededAsync(string effect) =>
            (await Tool.RunAsync(["power", .. Tool.FluAt77Hours, "--method", "rotation", "--effect", effect, "--format", "json"]))
                .Json().GetProperty("results")[0].GetProperty("neededSizes")[0].GetInt32();

        Close.Relative(4 * await NeededAsync("0.02"), await NeededAsync("0.01"), 0.01);
    }

    [Fact]
    public async Task A_pilot_that_shows_no_difference_is_warned_of()
    {
        var run = await Tool.RunAsync(["power", .. Tool.Flu, "--where", "hours=0", "--compare", "ill,well", "--format", "table"]);

        Assert.Contains("within two standard errors of none", run.Succeeded().Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--power 80", "below 1")]
    [InlineData("--sizes 10", "2 sizes")]
    [InlineData("--sizes ten,ten", "whole number")]
    [InlineData("--method clx", "no power formula for clx")]
    [InlineData("--method fa", "a scenario with factors")]
    [InlineData("--effect 0.1", "for pilot data")]
    [InlineData("--compare a,b", "--compare is for pilot data")]
    public async Task Bad_arguments_are_refused(string arguments, string phrase) => (await Tool.RunAsync(["power", Scenario, .. arguments.Split(' ')])).Refused(phrase);
}
