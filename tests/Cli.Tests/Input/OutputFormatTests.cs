using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Widemean.Reports.Writing;

namespace Widemean.Cli.Tests.Input;

/// <summary>The ending of <c>--out</c> chooses the format, and every format holds the table of the TSV.</summary>
public sealed class OutputFormatTests : IDisposable
{
    private static readonly string[] OddNames = ["SEPT2", "=1+1", "a,b \"c\" <d>", "_x0041_"];

    private readonly Study _study = new();
    private readonly TempFolder _folder = new();

    public OutputFormatTests() => _study.Sets = [.. OddNames.Select((name, set) => Study.Set(name, 12 * set, 12))];

    public void Dispose()
    {
        _study.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task A_workbook_holds_names_as_text_and_numbers_as_numbers()
    {
        var truth = (await _study.ScreenAsync()).Sets();
        var bytes = File.ReadAllBytes((await ScreenIntoAsync("x.XLSX")).Path);
        var rows = Cells(bytes);
        var statistic = Array.IndexOf(rows[0], "statistic");
        Assert.Equal(OddNames.Order(), rows.Skip(1).Select(row => (string)row[0]).Order());
        Assert.All(rows.Skip(1), row => Assert.Equal(truth[(string)row[0]].GetProperty("statistic").GetDouble(), row[statistic]));
        Assert.All(new ZipArchive(new MemoryStream(bytes)).Entries, entry => Assert.Equal(1980, entry.LastWriteTime.Year));
    }

    [Fact]
    public void A_workbook_shows_no_p_value_as_zero()
    {
        var bytes = new MemoryStream();
        Tables.WriteTsv(new WorkbookSink(bytes), ["1.5e-400", "NA", "0", "1e-300"], [new Column<string>("p", text => text)]);
        Assert.Equal(["p", "1.5e-400", null, 0.0, 1e-300], Cells(bytes.ToArray()).Select(row => row[0]));
    }

    [Fact]
    public async Task Csv_quotes_commas_and_guards_formulas()
    {
        var csv = (await _study.ScreenAsync("--format", "csv")).Succeeded().Out;
        Assert.StartsWith("set,description,size,", csv, StringComparison.Ordinal);
        Assert.Contains("\n'=1+1,na,12,", csv, StringComparison.Ordinal);
        Assert.Contains("\n\"a,b \"\"c\"\" <d>\",na,12,", csv, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("x.gz", "tsv")]
    [InlineData("x.csv.gz", "csv")]
    [InlineData("x.json.gz", "json")]
    public async Task A_name_that_ends_in_gz_is_packed(string name, string format)
    {
        using var unpacked = new StreamReader(new GZipStream(File.OpenRead((await ScreenIntoAsync(name)).Path), CompressionMode.Decompress));
        Assert.Equal((await _study.ScreenAsync("--format", format)).Out, await unpacked.ReadToEndAsync());
    }

    [Fact]
    public async Task Screen_keeps_tabs_in_a_csv_file_and_says_so()
    {
        var (run, path) = await ScreenIntoAsync("x.csv");
        run.Warned("x.csv", "--format csv");
        Assert.StartsWith("set\tdescription\t", File.ReadAllText(path), StringComparison.Ordinal);
        Assert.DoesNotContain("--format csv", (await ScreenIntoAsync("x.csv", "--format", "csv")).Run.Error, StringComparison.Ordinal);
        Assert.StartsWith("set,description,", File.ReadAllText(path), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Every_table_can_be_a_workbook()
    {
        _study.Sets.Add(Study.Set("small", 0, 2));
        await ScreenIntoAsync("x.tsv", "--skipped", _folder.PathOf("skipped.xlsx"));
        (await Tool.RunAsync("inspect", Locations.Flu("expression.tsv"), "--out", _folder.PathOf("facts.xlsx"))).Succeeded();
        Assert.Equal("small", Cells(File.ReadAllBytes(_folder.PathOf("skipped.xlsx")))[1][0]);
        Assert.Equal(["value", "TSV", 4147.0], Cells(File.ReadAllBytes(_folder.PathOf("facts.xlsx"))).Take(3).Select(row => row[1]));
        (await Tool.RunAsync("methods", "--format", "xlsx")).Refused("--out");
    }

    private static List<object[]> Cells(byte[] workbook)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(workbook));
        var rows = new List<object[]>();
        while (reader.Read())
        {
            rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
        }

        return rows;
    }

    private async Task<(Run Run, string Path)> ScreenIntoAsync(string name, params string[] options)
    {
        string[] inputs = [_study.Write("m", _study.Matrix), "--samples", _study.Write("s", _study.Sheet), "--sets", _study.Write("g", _study.Sets)];
        var run = await Tool.RunAsync(["screen", .. inputs, "--out", _folder.PathOf(name), .. options]);
        return (run.Succeeded(), _folder.PathOf(name));
    }
}
