using System.Text.Json;
using Widemean.Numerics;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Comparisons;

/// <summary>Writes the reports of several comparisons as one, whatever their kind.</summary>
internal static class ComparisonsWriter
{
    private const string NameColumn = "comparison";

    public static string Heading(ComparisonsReport report) => $"{Wording.Count(report.Names.Count, "comparison")}: {Wording.List(report.Names)}";

    public static void Write(ComparisonsReport report, OutputFormat format, TextWriter writer, int? tableRows)
    {
        switch (format)
        {
            case OutputFormat.Json:
                JsonOutput.WriteObject(writer, json => WriteJson(report, json));
                break;
            case OutputFormat.Tsv:
                WriteRows(report, (one, sink) => ReportWriter.Write(one, format, sink), writer);
                break;
            default:
                foreach (var (place, one) in report.Reports.Index())
                {
                    writer.Write(place > 0 ? "\n" : "");
                    ReportWriter.Write(one, format, writer, tableRows);
                }

                break;
        }
    }

    /// <summary>Writes a table of a report; for several comparisons, their tables one under another.</summary>
    public static void WriteRows(AnalysisReport report, Action<AnalysisReport, TextWriter> writeTable, TextWriter writer)
    {
        if (report is not ComparisonsReport several)
        {
            writeTable(report, writer);
            return;
        }

        List<string> header = [NameColumn];
        var rows = new List<Row>();
        foreach (var (name, one) in several.Names.Zip(several.Reports))
        {
            using var table = new KeptTable();
            writeTable(one, table);
            string[] own = Array.ConvertAll(table.Rows[0], cell => cell.Text);
            header = [.. header.Union(own)];
            rows.AddRange(table.Rows.Skip(1).Select(cells => new Row(name, own, cells)));
        }

        Tables.WriteTsv(
            writer, rows, header.ConvertAll(column => new Column<Row>(column, row => row[column].Text) { TextRows = row => row[column].IsText }));
    }

    // The results of all stand in one list, as in the table; what else each report says stands beside its name.
    private static void WriteJson(ComparisonsReport report, Utf8JsonWriter json)
    {
        var parsed = report.Names.Zip(report.Reports.Select(Parse)).ToList();
        json.WriteObjects("comparisons", parsed, one => WriteFields(json, one.First, one.Second));
        json.WriteStrings("warnings", report.Warnings);
        var results = parsed.SelectMany(one => one.Second.GetProperty("results").EnumerateArray().Select(result => (Name: one.First, Fields: result)));
        json.WriteObjects("results", results, result => WriteFields(json, result.Name, result.Fields));
    }

    private static void WriteFields(Utf8JsonWriter json, string name, JsonElement fields)
    {
        json.WriteString(NameColumn, name);
        foreach (var field in fields.EnumerateObject().Where(field => field.Name is not (NameColumn or "results")))
        {
            field.WriteTo(json);
        }
    }

    private static JsonElement Parse(AnalysisReport report)
    {
        using var text = new StringWriter();
        ReportWriter.Write(report, OutputFormat.Json, text);
        return JsonElement.Parse(text.ToString());
    }

    private sealed record Row(string Comparison, string[] Header, TableCell[] Cells)
    {
        public TableCell this[string column] => column == NameColumn ? new(Comparison, IsText: true)
            : Array.IndexOf(Header, column) is >= 0 and var place ? Cells[place]
            : new("", IsText: false);
    }

    private sealed class KeptTable : TableSink
    {
        public List<TableCell[]> Rows { get; } = [];

        public override void WriteTable(IEnumerable<TableCell[]> rows) => Rows.AddRange(rows);
    }
}
