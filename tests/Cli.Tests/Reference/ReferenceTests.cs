using static Widemean.Cli.Tests.Reference.ReferenceTables;

namespace Widemean.Cli.Tests.Reference;

/// <summary>Every row of the reference tables, which come from a separate, plain implementation of the formulas.</summary>
public class ReferenceTests
{
    public static TheoryData<string> TestCommands => Distinct("tests.tsv", row => row["arguments"]);

    public static TheoryData<string> ScreenCommands => Distinct("screens.tsv", ScreenCommand);

    [ReferenceTheory]
    [MemberData(nameof(TestCommands))]
    public async Task Tests_give_the_reference_values(string command)
    {
        var expected = Rows("tests.tsv").FindAll(row => row["arguments"] == command);
        var run = await Tool.RunAsync(["test", .. Arguments(command), "--method", string.Join(',', expected.Select(row => row["method"]))]);

        var actual = run.Tsv().ToDictionary(row => row["method"]);
        Assert.All(expected, row =>
        {
            Assert.Equal(row["features"], actual[row["method"]]["features"]);
            AssertSame(Corrected(row), actual[row["method"]]);
        });
    }

    [ReferenceTheory]
    [MemberData(nameof(ScreenCommands))]
    public async Task Screens_give_the_reference_values(string command)
    {
        var run = await Tool.RunAsync(["screen", .. Arguments(command)]);

        var actual = run.Tsv().ToDictionary(row => row["set"]);
        Assert.All(Rows("screens.tsv").FindAll(row => ScreenCommand(row) == command), row =>
        {
            Assert.Equal(Number(row["sets_tested"]), actual.Count);
            Assert.Equal(row["size"], actual[row["set"]]["size"]);
            AssertSame(row, actual[row["set"]]);
        });
    }

    [ReferenceFact]
    public async Task The_colon_data_give_table_9_of_Zhang_2019()
    {
        var run = await Tool.RunAsync(["test", .. Arguments("data/colon.tsv.gz --samples data/colon.samples.tsv --method l2n,l2d,bs --format json")]);

        var results = run.Json().GetProperty("results");
        foreach (var (index, p, beta, df) in new[] { (0, 6.26e-4, 5.47e7, 6.5), (1, 9.83e-4, 5.80e7, 6.3) })
        {
            Close.Within(1.34e9, results[index].GetProperty("statistic").GetDouble(), 0.005e9);
            // One unit of the last printed digit: for l2d the reference implementation, too, gives 9.839e-4.
            Close.Within(p, results[index].GetProperty("pValue").GetDouble(), 0.01e-4);
            Close.Within(beta, results[index].GetProperty("details").GetProperty("beta").GetDouble(), 0.005e7);
            Close.Within(df, results[index].GetProperty("details").GetProperty("df").GetDouble(), 0.05);
        }

        Close.Within(4.94, results[2].GetProperty("statistic").GetDouble(), 0.005);
        Assert.Contains("normal approximation", results[2].GetProperty("warnings")[0].GetString(), StringComparison.Ordinal);
    }

    [ReferenceFact]
    public async Task The_leukemia_data_give_the_example_of_Hyodo_2022()
    {
        var run = await Tool.RunAsync(["test", .. Arguments("data/leukemia.tsv.gz --samples data/leukemia.samples.tsv --compare ALL,AML --method fa --draws 10000 --format json")]);

        var result = run.Json().GetProperty("results")[0];
        var details = result.GetProperty("details");
        Close.Within(9.45, result.GetProperty("statistic").GetDouble(), 0.005);
        Assert.Equal((2, 3, 5), (details.GetProperty("factors1").GetInt32(), details.GetProperty("factors2").GetInt32(), details.GetProperty("weights").GetArrayLength()));
        Assert.Equal(1.0 / 10_001, details.GetProperty("pMonteCarlo").GetDouble());
    }

    // The table has 6.1157019286 here, the rounding noise of the published formula in doubles: changing the ridge by 1e-14
    // moves that figure in its fifth digit. These are the same formula's values in 60-digit arithmetic.
    private static Dictionary<string, string> Corrected(Dictionary<string, string> row) =>
        row["method"] == "rht" && row["arguments"].Contains("colorectal", StringComparison.Ordinal)
            ? new(row) { ["statistic"] = "6.11558485703473", ["log10_p"] = "-9.31783924460489" }
            : row;

    private static void AssertSame(Dictionary<string, string> expected, Dictionary<string, string> actual)
    {
        Close.Relative(Number(expected["statistic"]), Number(actual["statistic"]), 1e-8);
        Close.LogP(Number(expected["log10_p"]), Number(actual["log10_p"]), 1e-6);
    }

    private static string ScreenCommand(Dictionary<string, string> row) => $"{row["arguments"]} --method {row["method"]}";
}
