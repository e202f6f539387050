namespace Widemean.Cli.Tests.Input;

/// <summary>Single cells on the command line.</summary>
public sealed class CellCommandTests : IDisposable
{
    private static readonly string Cells = Locations.Cells("layers.h5ad");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Sums_are_tested_alike_with_labels_from_obs_from_a_sheet_of_donors_or_from_one_of_cells()
    {
        string[] test = ["test", Cells, "--layer", "raw", "--pseudobulk", "donor", "--where", "type=B", "--format", "json"];
        var run = await Tool.RunAsync(test);
        run.Warned("24 cells were summed by donor into 6 samples");
        Assert.DoesNotContain("look like single cells", run.Error, StringComparison.Ordinal);

        var donors = _folder.Write("donors", "donor,arm\n" + string.Concat(Enumerable.Range(0, 6).Select(donor => $"d{donor},a{donor / 3}\n")));
        var cells = _folder.Write("cells", "barcode,arm\n" + string.Concat(Enumerable.Range(0, 60).Select(cell => $"c{cell},a{cell % 6 / 3}\n")));
        Assert.Equal(run.Results(), (await Tool.RunAsync([.. test, "--samples", donors, "--group", "arm"])).Results());
        Assert.Equal(run.Results(), (await Tool.RunAsync([.. test, "--samples", cells, "--group", "arm"])).Results());
    }

    [Fact]
    public async Task Testing_cells_as_subjects_draws_a_warning() => (await Tool.RunAsync("test", Cells)).Warned("not independent", "--pseudobulk");
}
