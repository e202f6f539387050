namespace Widemean.Reports.Writing;

/// <summary>Writes rows as TSV, or aligned for reading. Lines end in LF on every system.</summary>
internal static class Tables
{
    /// <summary>How many rows of a long result a table for people shows.</summary>
    public const int DefaultRows = 20;

    /// <summary>Writes the rows as TSV, or hands them to <paramref name="writer"/> if that is a <see cref="TableSink"/>.</summary>
    public static void WriteTsv<TRow>(TextWriter writer, IEnumerable<TRow> rows, IReadOnlyList<Column<TRow>> columns)
    {
        if (writer is TableSink sink)
        {
            WriteCells(sink, rows, columns);
            return;
        }

        writer.Write(string.Join('\t', columns.Select(column => SafeText.ForSpreadsheet(column.Name))));
        writer.Write('\n');
        foreach (var row in rows)
        {
            for (var index = 0; index < columns.Count; index++)
            {
                var cell = columns[index].Cell(row);
                writer.Write(columns[index].HasTextIn(row) ? SafeText.ForSpreadsheet(cell) : cell);
                writer.Write(index + 1 < columns.Count ? '\t' : '\n');
            }
        }
    }

    public static void WriteAligned<TRow>(TextWriter writer, IEnumerable<TRow> rows, IReadOnlyList<Column<TRow>> columns)
    {
        List<string[]> lines =
        [
            [.. columns.Select(column => SafeText.ForTerminal(column.Name))],
            .. rows.Select(row => columns.Select(column => SafeText.ForTerminal(column.Cell(row))).ToArray()),
        ];
        var widths = columns.Select((_, index) => lines.Max(line => line[index].Length)).ToArray();
        lines.Insert(1, Array.ConvertAll(widths, width => new string('-', width)));
        foreach (var line in lines)
        {
            var cells = line.Select((cell, index) => columns[index].IsText ? cell.PadRight(widths[index]) : cell.PadLeft(widths[index]));
            WriteLine(writer, string.Join("  ", cells).TrimEnd());
        }
    }

    public static void WriteLine(TextWriter writer, string text = "")
    {
        writer.Write(SafeText.ForTerminal(text));
        writer.Write('\n');
    }

    public static string Shorten(string text, int most) =>
        text.Length <= most ? text : text[..(char.IsHighSurrogate(text[most - 4]) ? most - 4 : most - 3)] + "...";

    private static void WriteCells<TRow>(TableSink sink, IEnumerable<TRow> rows, IReadOnlyList<Column<TRow>> columns)
    {
        var header = columns.Select(column => new TableCell(column.Name, IsText: true)).ToArray();
        var body = rows.Select(row => columns.Select(column => new TableCell(column.Cell(row), column.HasTextIn(row))).ToArray());
        sink.WriteTable(body.Prepend(header));
    }
}
