using Widemean.Formats.Reading;
using Widemean.Numerics;

namespace Widemean.Formats.Tests.Reading;

/// <summary>Sixty cells of six donors in every format for single cells. The HDF5 files come from <c>tests/Shared/Cells/write_files.py</c>.</summary>
public sealed class CellTests : IDisposable
{
    private static readonly MatrixReadOptions ByDonor = new() { Pseudobulk = ["donor"] };
    private static readonly int[] Cells = [.. Enumerable.Range(0, 60)];

    private readonly TempFolder _folder = new();

    private static SampleSheet CellSheet => Read.Sheet("barcode,donor\n" + string.Concat(Cells.Select(cell => $"c{cell},d{cell % 6}\n")));

    public static string MatrixMarket(int[] cells, int genes = 8, bool cellsAreRows = false)
    {
        var entries = cells.Index().SelectMany(cell => Enumerable.Range(0, genes).Where(gene => Count(cell.Item, gene) > 0).Select(gene =>
            cellsAreRows ? $"{cell.Index + 1} {gene + 1} {Count(cell.Item, gene)}.0e0\n" : $"{gene + 1} {cell.Index + 1} {Count(cell.Item, gene)}\n")).ToList();
        var shape = cellsAreRows ? $"{cells.Length} {genes}" : $"{genes} {cells.Length}";
        return $"%%MatrixMarket matrix coordinate real general\n%metadata_json: {{}}\n{shape} {entries.Count}\n{string.Concat(entries)}";
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("csr.h5ad", null, 8)]
    [InlineData("lzf.h5ad", null, 8)]
    [InlineData("lzf.h5ad", "unshrunk", 8)]
    [InlineData("lzf.h5ad", "big-endian", 8)]
    [InlineData("layers.h5ad", "dense", 6)]
    [InlineData("layers.h5ad", "csc", 6)]
    [InlineData("layers.h5ad", "raw", 8)]
    public void Every_layout_of_h5ad_gives_the_cells_or_their_sums(string file, string? layer, int genes)
    {
        var cells = Open(Locations.Cells(file), new() { Layer = layer });
        Assert.Equal(Enumerable.Range(0, genes).SelectMany(gene => Cells.Select(cell => (double)Count(cell, gene))), cells.Values());
        Read.Noted(cells.Info.Notes, "--pseudobulk");

        var sums = Read.Matrix(File.ReadAllBytes(Locations.Cells(file)), ByDonor with { Layer = layer });
        Assert.Equal(Sums(genes, Cells), sums.Spelled());
        Assert.Contains("60 cells were summed by donor into 6 samples", Assert.Single(sums.Info.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Columns_that_are_constant_within_samples_describe_them()
    {
        var matrix = Open(Locations.Cells("layers.h5ad"), ByDonor);
        Assert.StartsWith("sample,donor,group,age,smoker,visits|d0,d0,ill,30.1,True,0|", matrix.Info.Annotations.Spelled(), StringComparison.Ordinal);
        Assert.EndsWith("|d5,d5,well,35.1,False,", matrix.Info.Annotations.Spelled(), StringComparison.Ordinal);
        Read.Noted(matrix.Info.Notes, "not whole counts");
        Read.Noted(matrix.Info.Notes, "--layer takes csc, dense, half, raw");
        Read.Refused(() => Open(Locations.Cells("layers.h5ad"), ByDonor with { LabelColumns = ["type"] }), "'type'", "Add it to --pseudobulk");
    }

    [Fact]
    public void Conditions_choose_cells_and_further_columns_split_samples()
    {
        var path = Locations.Cells("layers.h5ad");
        Assert.Equal(Sums(8, Cells[36..]), Open(path, ByDonor with { Layer = "raw", Where = ["type=B"] }).Spelled());

        var split = Open(path, new() { Layer = "raw", Pseudobulk = ["donor", "type"], Samples = Read.Sheet("id,arm\nd0,x\nd1,y\n") });
        Assert.Equal(["d0_B", "d0_T", "d1_B", "d1_T"], split.SampleNames);
        Assert.Equal(["x", "x", "y", "y"], split.Info.Annotations.Rows.Select(row => row[^1]));
        Read.Noted(split.Info.Notes, "leave out 40 cells, since the sample sheet lacks d2");
        Read.Noted(split.Info.Notes, "leave out 1 cell without a value");
    }

    [Fact]
    public void Another_column_of_var_may_give_the_ids()
    {
        Assert.Equal("G0", Open(Locations.Cells("csr.h5ad"), new() { SetMembers = () => new HashSet<string> { "G1" } }).FeatureIds[0]);
        Assert.Equal("G0", Open(Locations.Cells("csr.h5ad"), new() { IdColumn = "gene_symbols" }).FeatureIds[0]);
    }

    [Fact]
    public void Cell_rangers_file_gives_its_genes_alone()
    {
        var matrix = Open(Locations.Cells("cell-ranger.h5"), ByDonor with { Samples = CellSheet });
        Assert.Equal(Sums(6, Cells), matrix.Spelled());
        Read.Noted(matrix.Info.Notes, "Antibody Capture");
    }

    [Theory]
    [InlineData("layers.h5ad", "cs", "Did you mean 'csc'?")]
    [InlineData("links.h5ad", null, "no matrix X")]
    [InlineData("links.h5ad", "link", "only a link")]
    [InlineData("links.h5ad", "storage", "only a link")]
    [InlineData("links.h5ad", "virtual", "only a link")]
    [InlineData("circle.h5ad", null, "damaged")]
    [InlineData("cell-ranger.h5", "counts", "--layer does not apply")]
    public void What_is_not_in_the_file_is_refused(string file, string? layer, string cause) =>
        Read.Refused(() => Open(Locations.Cells(file), new() { Layer = layer }), cause);

    [Fact]
    public void A_link_is_refused_even_where_it_leads_to_a_matrix()
    {
        var path = _folder.PathOf("link.h5ad");
        var bytes = File.ReadAllBytes(Locations.Cells("links.h5ad"));
        var target = $"{Guid.NewGuid():N}"[..8];
        Resaved.Utf8(target).CopyTo(bytes, bytes.AsSpan().IndexOf("lzf.h5ad\0X"u8));
        File.WriteAllBytes(path, bytes);
        File.Copy(Locations.Cells("lzf.h5ad"), target);
        try
        {
            Read.Refused(() => Open(path, new() { Layer = "link" }), "only a link");
        }
        finally
        {
            File.Delete(target);
        }
    }

    [Theory]
    [InlineData("", "features.tsv", false)]
    [InlineData("GSM1_", "genes.tsv", true)]
    public void Matrix_market_is_read_with_the_lists_beside_it(string prefix, string features, bool cellsAreRows)
    {
        var path = WriteTenX(prefix, Cells, features, cellsAreRows);
        Assert.Equal(Sums(8, Cells), Open(path, ByDonor with { Samples = CellSheet }).Spelled());
        Assert.Equal(Sums(8, Cells), Open(_folder.Root, ByDonor with { Samples = CellSheet }).Spelled());
        Read.Noted(Open(path, new()).Info.Notes, "look like single cells");
        Read.Refused(() => Open(path, ByDonor), "no sample sheet");
    }

    [Theory]
    [InlineData("d{0}_")]
    [InlineData("d{0}/outs/filtered_feature_bc_matrix/")]
    public void A_folder_of_matrices_is_summed_by_sample(string prefix)
    {
        foreach (var donor in Cells.GroupBy(cell => cell % 6))
        {
            WriteTenX(prefix.Replace("{0}", $"{donor.Key}", StringComparison.Ordinal), [.. donor]);
        }

        Assert.Equal(Sums(8, Cells), Open(_folder.Root, new() { Pseudobulk = ["sample"] }).Spelled());
    }

    [Fact]
    public void The_name_of_a_stream_leads_to_no_files()
    {
        var path = WriteTenX("", Cells);
        var matrix = MatrixFile.Read(new Pipe(File.ReadAllBytes(path)), path, new(), CancellationToken.None);
        Assert.Equal("1", matrix.FeatureIds[0]);
        Read.Noted(matrix.Info.Notes, "features were numbered");
    }

    [Theory]
    [InlineData("coordinate integer general\n2 2 2\n1 1 5\n", "declares 2 entries, but has 1")]
    [InlineData("coordinate integer general\n2 2 1\n1 3 5\n", "line 3: it does not hold a row from 1 to 2")]
    [InlineData("coordinate integer general\n2 2 1\n1 1 5\n2 2 5\n", "line 4: more follows")]
    [InlineData("coordinate integer symmetric\n2 2 1\n1 1 5\n", "only a general")]
    [InlineData("coordinate integer general\n2 900000 0\n", "--pseudobulk")]
    public void Faulty_matrix_market_is_refused(string text, string cause) => Read.Refused(() => Read.Matrix("%%MatrixMarket matrix " + text), cause);

    [Fact]
    public void An_array_runs_down_its_columns() =>
        Assert.Equal("1 2|1 1 3|2 2 4.5", Read.Matrix("%%MatrixMarket matrix array real general\n2 2\n1\n2\n3\n4.5\n").Spelled());

    [Fact]
    public void A_plain_table_of_cells_is_summed_too()
    {
        var rows = Enumerable.Range(0, 8).Select(gene => $"E{gene}{string.Concat(Cells.Select(cell => $",{Count(cell, gene)}"))}\n");
        var text = $"gene{string.Concat(Cells.Select(cell => $",c{cell}"))}\n{string.Concat(rows)}";
        Assert.Equal(Sums(8, Cells), Read.Matrix(text, ByDonor with { Samples = CellSheet }).Spelled());
        Read.Noted(Read.Matrix(text.Replace(",c", ",AAACCTGAGCGATATA-", StringComparison.Ordinal)).Info.Notes, "look like single cells");
    }

    private static int Count(int cell, int gene) => Math.Max((((7 * cell) + (3 * gene) + (cell * gene)) % 11) - 5, 0);

    private static string Sums(int genes, int[] cells) => "d0 d1 d2 d3 d4 d5" + string.Concat(Enumerable.Range(0, genes).Select(gene =>
        $"|E{gene} {string.Join(' ', cells.GroupBy(cell => cell % 6).OrderBy(donor => donor.Key).Select(donor => donor.Sum(cell => Count(cell, gene))))}"));

    private static FeatureMatrix Open(string path, MatrixReadOptions options) => MatrixFile.Read(path, options, CancellationToken.None);

    private string WriteTenX(string prefix, int[] cells, string features = "features.tsv", bool cellsAreRows = false)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(_folder.PathOf(prefix + features)));
        _folder.Write(prefix + features, string.Concat(Enumerable.Range(0, 8).Select(gene => $"E{gene}\tG{gene}\tGene Expression\n")));
        _folder.Write(prefix + "barcodes.tsv.gz", Resaved.As("gzip", string.Concat(cells.Select(cell => $"c{cell}\n"))));
        return _folder.Write(prefix + "matrix.mtx", MatrixMarket(cells, cellsAreRows: cellsAreRows));
    }
}
