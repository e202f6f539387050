using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>Reads a sample sheet: a table with a header, or a CLS file. Every cell is text, so <c>007</c> and <c>NA</c> stay as they are.</summary>
internal static class SampleSheetFile
{
    private const string Subject = "sample sheet";

    public static SampleSheet Read(string path, ICollection<string> notes) => InputFile.Open(path, Subject, InputLimits.SmallFile).Finish(Read, notes);

    public static SampleSheet Read(Stream stream, string name, ICollection<string> notes) =>
        InputFile.Open(stream, name, Subject, InputLimits.SmallFile).Finish(Read, notes);

    public static SampleSheet Read(InputFile file)
    {
        if (ClsFile.Starts(file))
        {
            return ClsFile.Read(file);
        }

        var head = TableHead.Read(file);
        var width = head.Header.Width;
        var rows = new List<string[]>();
        var shortLines = new List<long>();
        while (file.Lines.ReadRow() is { } row)
        {
            if (row.Width > width)
            {
                throw TableHead.WrongWidth(file, row.Line, row.Width, width);
            }

            if (row.Filled > 0 && !(row.IsComment && row.Cells.Length == 1))
            {
                // A sheet may describe a whole biobank, of which the matrix has a part.
                rows.Add(rows.Count < 10 * file.Limits.Samples ? row.Take(width) : throw file.TooMany(10 * file.Limits.Samples, "row"));
                shortLines.AddRange(row.Cells.Length < width ? [row.Line] : []);
                file.Memory.Hold((long)IntPtr.Size * Math.Max(0, width - row.Cells.Length));
            }
        }

        if (rows.Count == 0)
        {
            throw file.Fault($"there are no samples under the header on {file.Place(head.Header.Line)}.");
        }

        if (shortLines.Count > 0)
        {
            file.Note($"cells are missing from {Wording.Count(shortLines.Count, "line")}, first from {file.Place(shortLines[0])}; " +
                "the last columns were left empty there.");
        }

        return WithNamedColumns(file, head.Header, rows);
    }

    private static SampleSheet WithNamedColumns(InputFile file, Row header, List<string[]> rows)
    {
        var names = header.Take(header.Width);
        var hasSampleColumn = Array.Exists(names, name => ColumnNames.Key(name) == "sample");
        var kept = new List<int>();
        for (var column = 0; column < names.Length; column++)
        {
            if (names[column].Length == 0 && rows.TrueForAll(row => row[column].Length == 0))
            {
                continue;
            }

            if (names[column].Length == 0)
            {
                names[column] = hasSampleColumn || MayNumberRows(names, rows, column) ? $"column {column + 1}" : "sample";
                hasSampleColumn = true;
            }

            kept.Add(column);
        }

        string[] Keep(string[] cells) => kept.Count == cells.Length ? cells : [.. kept.ConvertAll(column => cells[column])];
        return SheetCells.Tidy(file, Keep(names), rows.ConvertAll(Keep));
    }

    // R and pandas write the numbers of the rows without a name. They are the names of the samples only if no other column can be.
    private static bool MayNumberRows(string[] names, List<string[]> rows, int column)
    {
        var others = Enumerable.Range(0, names.Length).Where(other => other != column && ColumnNames.Key(names[other]) != "group");
        return rows.TrueForAll(row => CellKinds.Of(row[column]) == CellKind.Integer)
            && others.Any(other => 2 * rows.DistinctBy(row => row[other]).Count() > rows.Count);
    }
}
