using System.Globalization;
using Widemean.Formats.Reading;
using Widemean.Numerics;

namespace Widemean.Formats.Tests.Reading;

/// <summary>Real files from GEO, GSEA, R and pandas, against a table of what they hold.</summary>
public class WildFileTests
{
    [ReferenceFact]
    public void Every_file_holds_what_the_table_says()
    {
        var table = File.ReadAllLines(Wild("EXPECTED.tsv")).Select(line => line.Split('\t')).ToList();
        var files = table.Skip(1).Select(cells => table[0].Zip(cells).ToDictionary()).ToList();
        Assert.Equal(Directory.GetFiles(Wild("")).Length - 1, files.Count);
        Assert.All(files, expected =>
        {
            var path = Wild(expected["file"]);
            if (expected["rows"] == "0" || expected["note"].Contains("MALFORMED", StringComparison.Ordinal))
            {
                Read.Refused(() => Inspect(path), expected["rows"] == "0" ? "the table of this series matrix is empty" : "declares 15 sample-annotation rows, but only 1");
                return;
            }

            var summary = Inspect(path);
            Assert.Contains(summary.Format, expected["format"] switch { "R write.table" => "TSV", "R write.csv" => "CSV", var format => format }, StringComparison.Ordinal);
            Check(expected, summary, path);
        });
    }

    [ReferenceFact]
    public void The_malformed_GCT_reads_once_its_count_is_corrected()
    {
        var matrix = Read.Matrix(File.ReadAllText(Wild("modzs_n25x50.gct")).Replace("50\t25\t5\t15", "50\t25\t5\t1", StringComparison.Ordinal));
        Assert.Equal((50, 25, "200814_at", "200966_x_at"), (matrix.FeatureIds.Count, matrix.SampleNames.Count, matrix.FeatureIds[0], matrix.FeatureIds[^1]));
        Close.Relative(-130.53, matrix.Values().Sum(), 1e-11);
    }

    [ReferenceFact]
    public void The_pandas_table_turns_once_its_label_is_named()
    {
        var matrix = MatrixFile.Read(Wild("x_test.csv"), new() { LabelColumns = ["y"] }, CancellationToken.None);
        Assert.Equal((590, 392, "376", 3067.14), (matrix.FeatureIds.Count, matrix.SampleNames.Count, matrix.SampleNames[0], matrix.Values()[0]));
        Assert.Equal(["-1", "1"], matrix.Info.Annotations.Rows.Select(row => row[1]).Distinct());
    }

    private static string Wild(string file) => Locations.Reference(Path.Combine("wild", file));

    private static FileSummary Inspect(string path) => Inspector.Inspect(path, null, new(), CancellationToken.None);

    private static void Check(Dictionary<string, string> expected, FileSummary summary, string path)
    {
        void Has(string columns, params object[] actual) => Assert.Equal(
            columns.Split(' ').Select(column => expected[column]), actual.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture)));
        double Number(string column) => double.Parse(expected[column], CultureInfo.InvariantCulture);

        switch (summary)
        {
            case MatrixSummary { FeatureIds: var ids, SampleNames: var names, Values: var tally }:
                Has("rows columns first_row last_row first_column last_column missing", ids.Count, names.Count, ids[0], ids[^1], names[0], names[^1], tally.Missing);
                var values = MatrixFile.Read(path, new(), CancellationToken.None).Values();
                Assert.Equal((Number("first_value"), Number("last_value")), (values[0], values[^1]));
                Close.Relative(Number("sum"), tally.Sum, 1e-11);
                break;
            case SetsSummary { Sets: var sets }:
                Has("rows columns first_value last_value", sets.Count, sets.Sum(set => set.Members.Count), sets[0].Members[0], sets[^1].Members[^1]);
                Has("first_row last_row", summary.Format == "GRP" ? ["", ""] : [sets[0].Name, sets[^1].Name]);
                break;
            case ChipSummary { Genes: var genes }:
                Has("rows first_value last_value", genes.Count + 4708, genes[expected["first_row"]], genes[expected["last_row"]]);
                Read.Noted(summary.Notes, "4,708 later rows");
                break;
            case SheetSummary { Sheet: { ByPosition: true } labels }:
                Has("columns", labels.Rows.Count);
                Assert.Equal(labels.Rows.Count == 38 ? "ALL 27 AML 11" : "ALL 24 AML 24", Sizes(labels));
                break;
            default:
                var sheet = Assert.IsType<SheetSummary>(summary).Sheet;
                Has("rows columns first_row last_row", sheet.Rows.Count, sheet.Columns.Count, sheet.Rows[0][1], sheet.Rows[^1][1]);
                Has("first_column last_column first_value last_value", sheet.Columns[0], sheet.Columns[^1], sheet.Rows[0][0], sheet.Rows[^1][^1]);
                Assert.Equal("Autoimmune retinopathy 14 Retinitis pigmentosa 14 None 14", Sizes(sheet));
                break;
        }
    }

    private static string Sizes(SampleSheet sheet) => string.Join(' ', sheet.Rows.CountBy(row => row[^1]).Select(size => $"{size.Key} {size.Value}"));
}
