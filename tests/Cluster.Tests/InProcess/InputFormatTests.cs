namespace Widemean.Cluster.Tests.InProcess;

/// <summary>Files whose reading depends on one another, or that are no plain matrix, give the local result on a cluster.</summary>
public sealed class InputFormatTests(TestSilos silos) : IClassFixture<TestSilos>, IDisposable
{
    private static readonly string[] Genes = [.. File.ReadLines(Locations.Flu("expression.tsv")).Skip(1).Select(line => line.Split('\t')[0])];

    private readonly TempFolder _folder = new();

    private string[] Cluster => ["--cluster", silos.Gateways];

    private string[] Sets => ["--sets", _folder.Write("sets.gmt", string.Join('\n', File.ReadLines(Locations.Flu("go_bp.gmt")).Take(20)))];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_ids_of_a_file_or_of_a_dataset_choose_the_column_of_a_chip()
    {
        var chip = _folder.Write("chip.csv", "id,symbol,spot\n" + string.Concat(Genes.Select((gene, row) => $"p{row},{gene},{gene}\n")));
        string[] options = ["--where", "hours=77", "--chip", chip, .. Sets];
        var local = (await Tool.RunAsync(["screen", .. Tool.Flu, .. options])).Succeeded();
        (await Tool.RunAsync(["datasets", "add", "flu", .. Tool.Flu, .. Cluster])).Succeeded();

        Assert.Equal(local, await Tool.RunAsync(["screen", .. Tool.Flu, .. options, .. Cluster]));
        Assert.Equal(local, await Tool.RunAsync(["screen", "dataset:flu", .. options, .. Cluster]));
    }

    [Fact]
    public async Task A_ranked_list_gives_the_same_bytes()
    {
        string[] enrich = ["enrich", _folder.Write("list.rnk", string.Concat(Genes.Select((gene, row) => $"{gene}\t{(row % 17) - 8}\n"))), .. Sets];
        Assert.Equal((await Tool.RunAsync(enrich)).Succeeded(), await Tool.RunAsync([.. enrich, .. Cluster]));
    }

    [Fact]
    public async Task Stored_sums_carry_what_the_sheet_says_of_their_cells()
    {
        var sheet = _folder.Write("cells.csv", "barcode,arm\n" + string.Concat(Enumerable.Range(0, 60).Select(cell => $"c{cell},a{cell % 2}\n")));
        string[] cells = [Locations.Cells("csr.h5ad"), "--samples", sheet, "--pseudobulk", "donor"];
        (await Tool.RunAsync(["datasets", "add", "sums", .. cells, .. Cluster])).Succeeded();

        var local = (await Tool.RunAsync(["test", .. cells, "--group", "arm"])).Succeeded();
        Assert.Equal(local, await Tool.RunAsync(["test", "dataset:sums", "--group", "arm", .. Cluster]));
    }
}
