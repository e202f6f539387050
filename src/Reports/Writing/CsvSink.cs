namespace Widemean.Reports.Writing;

/// <summary>Writes a table as CSV. Text is guarded against formulas as in a TSV.</summary>
internal sealed class CsvSink(TextWriter writer) : TableSink
{
    public override void WriteTable(IEnumerable<TableCell[]> rows)
    {
        foreach (var row in rows)
        {
            writer.Write(string.Join(',', row.Select(Spell)));
            writer.Write('\n');
        }
    }

    // Where the comma is the decimal mark, spreadsheets cut lines at semicolons.
    private static string Spell(TableCell cell)
    {
        var text = cell.IsText ? SafeText.ForSpreadsheet(cell.Text) : cell.Text;
        return text.AsSpan().ContainsAny(',', ';') && !text.StartsWith('"') ? $"\"{text}\"" : text;
    }
}
