namespace Widemean.Cli.Tests.Input;

public sealed class InspectTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_matrix_is_counted_and_summed()
    {
        var path = _folder.Write("m", "id,a,b,c\ngroup,x,x,y\ng1,1.5,2,NA\ng2,4,4,4\ng1,,-1,0.25\n");
        var json = (await Tool.RunAsync("inspect", path, "--format", "json")).Json();
        Assert.Equal("CSV", json.GetProperty("format").GetString());
        Assert.Equal(
            [3, 3, 2, 2, 1, 1, -1, 4, 14.75],
            "features samples missing featuresWithMissing constant repeatedIds min max sum".Split(' ').Select(name => json.GetProperty(name).GetDouble()));
        Assert.Contains("annotation group              x (2), y (1)", (await Tool.RunAsync("inspect", path, "--format", "table")).Out, StringComparison.Ordinal);
        Assert.Equal(2, json.GetProperty("annotations")[0].GetProperty("levels")[0].GetProperty("size").GetInt32());
    }

    [Theory]
    [InlineData("0\t1200", "counts")]
    [InlineData("-3.5\t1200.5", "unlogged")]
    [InlineData("2.5\t14", "logs")]
    [InlineData("NA\tNA", "unknown")]
    public async Task The_scale_is_named(string values, string scale) => Assert.Equal(
        scale, (await Tool.RunAsync("inspect", _folder.Write("m", $"gene\ta\tb\ng1\t{values}\n"), "--format", "json")).Json().GetProperty("scale").GetString());

    [Theory]
    [InlineData("expression.tsv", "TSV", "features", "4147")]
    [InlineData("samples.tsv", "sample sheet", "annotation:group", "ill (18), well (16)")]
    [InlineData("go_bp.gmt", "GMT", "sets", "4165")]
    public async Task The_kind_of_file_is_told_without_its_name(string file, string format, string property, string value)
    {
        var facts = (await Tool.RunAsync("inspect", _folder.Write("file", File.ReadAllBytes(Locations.Flu(file))))).Tsv()
            .ToDictionary(row => row["property"], row => row["value"]);
        Assert.Equal((format, value), (facts["format"], facts[property]));
    }

    [Fact]
    public async Task The_kind_can_be_given() => Assert.Equal(
        2, (await Tool.RunAsync("inspect", Locations.Flu("samples.tsv"), "--as", "matrix", "--samples-in", "rows", "--format", "json")).Json().GetProperty("features").GetInt32());

    [Fact]
    public async Task A_broken_matrix_is_not_taken_for_another_kind() =>
        (await Tool.RunAsync("inspect", _folder.Write("m", "id,a,b\ng1,1,5,2,5\ng2,3,5,4,5\ng3,1,5,2,5\n"))).Refused("line 2", "5 cells");

    [ReferenceTheory]
    [InlineData("modzs_n25x50.gct", "line 2: it declares 15 sample-annotation rows")]
    [InlineData("GSE99709_series_matrix.txt.gz", "the table of this series matrix is empty")]
    public async Task Unusable_downloads_name_their_fault(string file, string cause) =>
        (await Tool.RunAsync("inspect", Locations.Reference("wild/" + file))).Refused(file, cause);
}
