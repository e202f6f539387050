using Parquet;
using Parquet.Schema;
using Widemean.Formats.Reading;

namespace Widemean.Formats.Tests.Reading;

public class ContainerTests
{
    internal const string Table = "gene\ta\tb\ng1\t1.5\t2\ng2\t3\t#N/A\n";

    [Fact]
    public void A_workbook_is_read_from_its_first_sheet_or_the_one_named()
    {
        var workbook = Resaved.Xlsx(("Raw", Table), ("Other", "id\tc\n101\t0.1\n"));
        Assert.Equal(AnnouncedFormatTests.Values, Read.Matrix(workbook).Spelled());
        Assert.Equal("c|101 0.1", Read.Matrix(workbook, new() { Sheet = "other" }).Spelled());
        Read.Refused(() => Read.Matrix(workbook, new() { Sheet = "Rwa" }), "Did you mean 'Raw'?");
        Read.Refused(() => Read.Matrix(Resaved.Xlsx(("Notes", "See the next sheet"), ("Raw", Table))), "Only the first sheet, 'Notes', was read");
        Read.Refused(() => Read.Matrix(Table, new() { Sheet = "Raw" }), "not an xlsx workbook");
    }

    [Fact]
    public void An_error_in_a_workbook_is_not_a_missing_value() =>
        Read.Refused(() => Read.Matrix(Resaved.Xlsx(("Data", Table + "\ng3\t#DIV/0!\t1\n"))), "row 5, column 2 ('a'): '#DIV/0!'");

    [Fact]
    public async Task Parquet_is_read_across_row_groups()
    {
        var matrix = Read.Matrix(await ParquetAsync(["7", "007", "x"], [1.5, null, 3], [2, 4, 6], groups: 1000));
        Assert.StartsWith("a b|7 1.5 2|007 NaN 4|x 3 6|7 1.5 2|", matrix.Spelled(), StringComparison.Ordinal);
        Assert.Equal([2048, 952], matrix.Blocks.Select(block => block.Features));
        Assert.Equal(16_500, matrix.Values().Where(double.IsFinite).Sum());
    }

    [Fact]
    public async Task Parquet_may_have_samples_in_rows_or_be_a_sheet()
    {
        var file = await ParquetAsync(["s1", "s2"], [1.5, null], [2, 4]);
        Assert.Equal("s1 s2|a 1.5 NaN|b 2 4", Read.Matrix(file, new() { SamplesIn = SampleLayout.Rows }).Spelled());
        Assert.Equal("a,b,index|1.5,2,s1|,4,s2", SampleSheetFile.Read(new Pipe(file), "input", []).Spelled());
    }

    [Fact]
    public async Task Infinity_in_Parquet_is_refused()
    {
        var file = await ParquetAsync(["g1", "g2"], [1, double.NegativeInfinity], [2, 4]);
        Read.Refused(() => Read.Matrix(file), "row 2, column 1 ('a')", "infinite");
    }

    [Fact]
    public void Gzip_that_is_cut_anywhere_is_refused()
    {
        var packed = Resaved.Gzip(Resaved.Utf8(Table));
        Assert.Equal(AnnouncedFormatTests.Values, Read.Matrix(Resaved.Gzip(packed)).Spelled());
        Assert.All(Enumerable.Range(2, packed.Length - 2), length => Read.Refused(() => Read.Matrix(packed[..length]), "cut short or damaged"));
    }

    [Fact]
    public void Paths_that_cannot_be_read_say_why()
    {
        using var folder = new TempFolder();
        Read.Refused(() => MatrixFile.Open(folder.Root, new()), "it is a folder");
        Read.Refused(() => MatrixFile.Open(folder.PathOf("absent.tsv"), new()), "absent.tsv: there is no such file");
        Read.Refused(() => MatrixFile.Open("", new()), "name of the matrix is empty");
    }

    // The ids come last and under this name, as pandas writes them.
    internal static async Task<byte[]> ParquetAsync(string[] ids, double?[] a, int[] b, int groups = 1)
    {
        DataField[] fields = [new DataField<double?>("a"), new DataField<int>("b"), new DataField<string>("__index_level_0__")];
        var bytes = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new(fields), bytes))
        {
            for (var index = 0; index < groups; index++)
            {
                using var group = writer.CreateRowGroup();
                await group.WriteAsync<double>(fields[0], a);
                await group.WriteAsync<int>(fields[1], b);
                await group.WriteAsync(fields[2], ids);
            }
        }

        return bytes.ToArray();
    }
}
