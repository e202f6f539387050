namespace Widemean.Cli.Tests.Input;

/// <summary>Whole commands on files as people have them.</summary>
public sealed class RealFileTests : IDisposable
{
    private static readonly string Matrix = File.ReadAllText(Locations.Flu("expression.tsv"));
    private static readonly string Sheet = File.ReadAllText(Locations.Flu("samples.tsv"));
    private static readonly string Sets = string.Concat(File.ReadLines(Locations.Flu("go_bp.gmt")).Take(20).Select(line => line + "\n"));
    private static readonly Lazy<Task<string>> Clean = new(() => ScreenAsync(Resaved.Utf8(Matrix), Resaved.Utf8(Sheet), Resaved.Utf8(Sets)));

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Resaved.Names), MemberType = typeof(Resaved))]
    public async Task The_flu_files_give_the_clean_result_however_they_are_saved(string way) =>
        Assert.Equal(await Clean.Value, await ScreenAsync(Resaved.As(way, Matrix), Resaved.As(way, Sheet), Resaved.As(way, Sets)));

    [Fact]
    public async Task The_letter_case_of_headers_changes_nothing()
    {
        static byte[] Header(string text, Func<string, string> change) => Resaved.Utf8(change(text[..text.IndexOf('\n')]) + text[text.IndexOf('\n')..]);
        Assert.Equal(await Clean.Value, await ScreenAsync(Header(Matrix, line => line.ToLowerInvariant()), Header(Sheet, line => line.ToUpperInvariant()), Resaved.Utf8(Sets)));
    }

    [Fact]
    public async Task Samples_in_rows_give_the_clean_result_with_a_sheet_or_with_labels_beside_them()
    {
        var cells = Matrix.TrimEnd().Split('\n').Select(line => line.Split('\t')).ToList();
        var rows = cells[0].Select((_, column) => string.Join('\t', cells.Select(row => row[column]))).ToList();
        Assert.Equal(await Clean.Value, await ScreenAsync(Resaved.Utf8(string.Join('\n', rows)), Resaved.Utf8(Sheet), Resaved.Utf8(Sets)));

        var labels = Sheet.TrimEnd().Split('\n').Select(line => line.Split('\t')).Select(row => $"\t{row[1]}\t{row[3]}");
        var path = _folder.Write("rows", string.Join('\n', rows.Zip(labels, string.Concat)));
        Assert.Equal((await Tool.RunAsync(["test", .. Tool.FluAt77Hours])).Succeeded().Out, (await Tool.RunAsync("test", path, "--where", "hours=77")).Out);
    }

    [ReferenceTheory]
    [InlineData("ALL (n = 27) minus AML (n = 11)", "all_aml_train.gct", "--samples", "wild/all_aml_train.cls")]
    [InlineData("Control (n = 3) minus Vemurafenib (n = 3)", "GSE42872_series_matrix.txt.gz")]
    [InlineData("RCC (n = 9) minus normal (n = 8)", "GDS507.soft.gz", "--group", "disease state")]
    [InlineData("RCC (n = 9) minus normal (n = 8)", "GDS507.soft.gz")]
    [InlineData("(n = 3) minus DMSO (n = 3)", "test_p100.gct", "--group", "pert_iname", "--compare", "staurosporine,DMSO")]
    [InlineData("None (n = 14)", "GSE117751_expression_matrix.csv", "--samples", "wild/GSE117751_sample_data.csv", "--group", "Sample_Diagnosis")]
    [InlineData("-1 (n = ", "x_test.csv", "--group", "y")]
    public async Task Downloads_are_tested_as_they_come(string design, string file, params string[] options)
    {
        var run = await Tool.RunAsync(
        [
            "test", Locations.Reference("wild/" + file), "--format", "json",
            .. options.Select(option => option.StartsWith("wild/", StringComparison.Ordinal) ? Locations.Reference(option) : option),
        ]);
        Assert.Contains(design, run.Json().GetProperty("design").GetProperty("description").GetString(), StringComparison.Ordinal);
        Assert.InRange(run.Log10P(), -1000, 0);
    }

    private static async Task<string> ScreenAsync(byte[] matrix, byte[] sheet, byte[] sets)
    {
        using var folder = new TempFolder();
        var run = await Tool.RunAsync(
            "screen", folder.Write("matrix", matrix), "--samples", folder.Write("sheet", sheet), "--sets", folder.Write("sets", sets), "--where", "hours=77");
        Assert.Equal(20, run.Tsv().Count);
        return run.Out;
    }
}
