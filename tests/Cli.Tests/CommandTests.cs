namespace Widemean.Cli.Tests;

public class CommandTests
{
    private static readonly string[] Sets = ["--sets", Locations.Flu("go_bp.gmt")];

    [Fact]
    public async Task A_screen_has_its_columns_and_the_same_bytes_on_any_threads()
    {
        string[] command = ["screen", .. Tool.FluAt77Hours, .. Sets, "--permutations", "999"];
        var (one, two) = (await Tool.RunAsync([.. command, "--threads", "1"]), await Tool.RunAsync([.. command, "--threads", "2"]));

        Assert.Equal(one, two);
        Assert.StartsWith("set\tdescription\tsize\tlisted\tmethod\tstatistic\tp_value\tlog10_p\tfdr\teffect\tup\tdrivers\tp_permutation\tp_fwer", one.Out, StringComparison.Ordinal);
        Assert.Equal(4165, one.Tsv().Count);
        Assert.Contains("ill (n = 9) minus well (n = 8)", one.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Json_has_the_agreed_fields()
    {
        var json = (await Tool.RunAsync(["test", .. Tool.FluAt77Hours, "--method", "l2n", "--format", "json"])).Json();

        var result = json.GetProperty("results")[0];
        Assert.Equal(4147, json.GetProperty("features").GetInt32());
        Assert.Equal("two-sample", json.GetProperty("design").GetProperty("kind").GetString());
        Close.Within(2326.55, result.GetProperty("statistic").GetDouble(), 0.005);
        Close.Within(-9.463, result.GetProperty("log10P").GetDouble(), 0.0005);
        Close.Relative(3.44e-10, result.GetProperty("pValue").GetDouble(), 0.002);
        Assert.Equal(["beta", "df", "dStar"], result.GetProperty("details").EnumerateObject().Select(detail => detail.Name));
    }

    [Fact]
    public async Task A_p_value_below_the_range_of_a_double_is_never_zero()
    {
        string[] command = ["test", .. Tool.Flu, "--one-sample", "--method", "bs"];

        var row = (await Tool.RunAsync(command)).Tsv()[0];
        Assert.Matches(@"^[1-9]\.\d+e-\d{4,}$", row["p_value"]);
        Assert.Equal(double.Epsilon, (await Tool.RunAsync([.. command, "--format", "json"])).Json().GetProperty("results")[0].GetProperty("pValue").GetDouble());
    }

    [Theory]
    [InlineData("--where subject=flu001 --group hours", "Too few samples", "at least 2")]
    [InlineData("--where hours=77 --where sex=Male --method fzwz", "Too few samples", "at least 6")]
    [InlineData("--compare ill,wel", "Unknown group 'wel'", "Did you mean 'well'?")]
    [InlineData("--group grop", "Unknown column 'grop'", "Did you mean 'group'?")]
    [InlineData("--where hours=78", "No sample has '78'", "0, 77")]
    [InlineData("--method rotaton", "Unknown method 'rotaton'", "Did you mean 'rotation'?")]
    [InlineData("--method sign", "does not fit a design of two groups", "Methods that fit: rotation,")]
    [InlineData("--covariates age --method l2n", "does not fit", "Methods that fit: rotation, rotation-l2")]
    [InlineData("--covariates subject", "'subject'", "confounded")]
    [InlineData("--unequal-spreads --permutations 99", "cannot be exchanged", "rotation-bf")]
    [InlineData("--method fzwz --permutations 99", "fzwz", "no permutation p-value")]
    [InlineData("--method dlrt --reorder --permutations 99", "no permutation p-value", "--reorder")]
    [InlineData("--draws 99", "--draws", "fa")]
    [InlineData("--reorder", "--reorder", "dlrt")]
    [InlineData("--method rht --ridge 0", "--ridge", "positive")]
    [InlineData("--trait sex", "--trait needs numbers", "Female")]
    [InlineData("--pair subject --one-sample", "--one-sample and --pair", "one of them")]
    [InlineData("--contrast ill=0,well=0", "--contrast", "not zero")]
    [InlineData("--threads none", "--threads", "whole number")]
    public async Task A_bad_request_gets_one_clear_message(string options, string cause, string help) =>
        (await Tool.RunAsync(["test", .. Tool.Flu, .. options.Split(' ')])).Refused(cause, help);

    [Fact]
    public async Task A_cell_that_is_no_number_gets_one_clear_message()
    {
        using var folder = new TempFolder();
        var matrix = folder.Write("matrix.tsv", "id\ta\tb\tc\ng1\t1\t2\t3\ng2\t4\tfive\t6\ng3\t7\t8\t9\n");
        (await Tool.RunAsync("test", matrix, "--one-sample")).Refused("matrix.tsv", "line 3", "five");
    }

    [Fact]
    public async Task Methods_are_described_in_every_format()
    {
        var rows = (await Tool.RunAsync("methods")).Tsv();

        Assert.Equal(35, rows.Count);
        Assert.All(rows, row => Assert.DoesNotContain("", row.Values));
        Assert.Equal(rows.Select(row => row["method"]), (await Tool.RunAsync("methods", "--format", "json")).Json().GetProperty("methods").EnumerateArray().Select(method => method.GetProperty("id").GetString()));
        Assert.Contains("Feng, Zou, Wang and Zhu 2015", (await Tool.RunAsync("methods", "fzwz", "--format", "table")).Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_failed_run_leaves_the_earlier_output_whole_and_inputs_are_never_overwritten()
    {
        using var folder = new TempFolder();
        var output = folder.Write("out.tsv", "earlier");

        (await Tool.RunAsync(["test", .. Tool.Flu, "--method", "nothing", "--out", output])).Refused("Unknown method");
        (await Tool.RunAsync("test", output, "--one-sample", "--out", output)).Refused("would overwrite");
        Assert.Equal("earlier", File.ReadAllText(output));

        (await Tool.RunAsync(["test", .. Tool.FluAt77Hours, "--out", output])).Succeeded();
        Assert.Equal((await Tool.RunAsync(["test", .. Tool.FluAt77Hours])).Out, File.ReadAllText(output));
        Assert.Single(Directory.GetFiles(folder.Root));
    }
}
