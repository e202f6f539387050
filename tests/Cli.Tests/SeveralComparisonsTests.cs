namespace Widemean.Cli.Tests;

public class SeveralComparisonsTests
{
    private static readonly string[] Paired = [.. Tool.Flu, "--group", "hours", "--pair", "subject", "--where", "group=ill"];
    private static readonly string[] Sets = ["--sets", Locations.Flu("go_bp.gmt"), "--min-size", "200"];

    [Theory]
    [InlineData("test")]
    [InlineData("screen")]
    [InlineData("enrich")]
    [InlineData("genes")]
    public async Task TheTablesOfTheComparisonsStandOneUnderAnother(string command)
    {
        string[] shared = [command, .. Paired, .. command is "screen" or "enrich" ? Sets : []];
        var alone = (await Tool.RunAsync([.. shared, "--compare", "0,77"])).Tsv();
        var both = (await Tool.RunAsync([.. shared, "--compare", "77,0", "--compare", "0,77"])).Tsv();
        Assert.Equal(command is "enrich" or "genes", alone[0].ContainsKey("comparison"));
        Assert.All(both.Take(alone.Count), row => Assert.Equal("77 vs 0", row["comparison"]));
        alone.ForEach(row => row["comparison"] = "0 vs 77");
        Assert.Equal(alone, both.Skip(alone.Count));

        var json = (await Tool.RunAsync([.. shared, "--compare", "77,0", "--compare", "0,77", "--format", "json"])).Json();
        Assert.Equal(both.Select(row => row["comparison"]), json.GetProperty("results").EnumerateArray().Select(row => row.GetProperty("comparison").GetString()));
        Assert.Equal("paired", json.GetProperty("comparisons")[1].GetProperty("design").GetProperty("kind").GetString());
    }

    [Fact]
    public async Task Two_cells_of_an_interaction_are_compared_as_their_contrast()
    {
        string[] model = ["genes", Locations.Flu("expression.tsv"), "--samples", Locations.Flu("samples.tsv"), "--design", "~ group * hours", "--factors", "hours"];

        var compared = (await Tool.RunAsync([.. model, "--compare", "ill:77,ill:0", "--compare", "well:77,well:0"])).Tsv();

        var contrast = (await Tool.RunAsync([.. model, "--contrast", "ill:77=1,ill:0=-1"])).Tsv();
        Assert.Equal(contrast.Select(gene => (gene["gene"], gene["t"])), compared.Take(contrast.Count).Select(gene => (gene["gene"], gene["t"])));
        Assert.Equal(2, compared.Select(gene => gene["comparison"]).Distinct().Count());
    }

    [Fact]
    public async Task AScreenAdjustsEachCollectionOnItsOwn()
    {
        using var folder = new TempFolder();
        var few = folder.Write("few.gmt", string.Join('\n', File.ReadLines(Locations.Flu("go_bp.gmt")).Take(40)));
        var alone = (await Tool.RunAsync(["screen", .. Tool.FluAt77Hours, "--sets", few])).Tsv();
        var both = (await Tool.RunAsync(["screen", .. Tool.FluAt77Hours, "--sets", few, "--sets", Locations.Flu("go_bp.gmt")])).Tsv();
        Assert.DoesNotContain("collection", alone[0].Keys);
        alone.ForEach(row => row["collection"] = "few");
        Assert.Equal(alone, both.Where(row => row["collection"] == "few"));
    }
}
