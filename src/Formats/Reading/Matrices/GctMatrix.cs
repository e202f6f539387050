using System.Globalization;
using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>GCT 1.2 and 1.3. The declared counts are checked against the content, and never size a buffer.</summary>
internal static class GctMatrix
{
    public static bool Starts(string firstLine) => firstLine.Trim(' ', '\t', ',', ';', '"') is "#1.2" or "#1.3" or "#1,2" or "#1,3"
        || firstLine.StartsWith("#1.2\t", StringComparison.Ordinal) || firstLine.StartsWith("#1.3\t", StringComparison.Ordinal);

    public static MatrixSource Open(InputFile file, MatrixReadOptions options)
    {
        var lines = file.Lines;
        var isExtended = lines.ReadRow()![0].TrimStart('"')[3] == '3';
        var declared = lines.ReadRow() ?? throw file.Fault("it is cut short after its first line.");
        var counts = ReadCounts(file, declared, isExtended);
        var rows = counts[0];
        var samples = counts[1];
        var rowNotes = isExtended ? counts[2] : 1;
        var sampleNotes = isExtended ? counts[3] : 0;
        if (rows > file.Limits.Features || samples > file.Limits.Samples)
        {
            throw file.Fault(declared.Line, $"it declares {Wording.Count(rows, "row")} and {Wording.Count(samples, "sample")}; " +
                $"the limits are {Wording.Count(file.Limits.Features, "feature")} and {Wording.Count(file.Limits.Samples, "sample")}.");
        }

        var header = (lines.PeekLines(1).Count > 0 ? Separators.OfTable(file).ReadRow() : null) ?? throw file.Fault("it is cut short before its header.");
        if (header.Width != 1 + rowNotes + samples)
        {
            throw file.Fault(header.Line, $"the header has {Wording.Count(header.Width, "column")}, but {file.Place(declared.Line)} declares an id, " +
                $"{(isExtended ? Wording.Count(rowNotes, "annotation") : "a description")} and {Wording.Count(samples, "sample")}. Correct the counts.");
        }

        var plan = ColumnPlan.Fixed(file, header.Take(header.Width), 0, column => column > rowNotes, options);
        var (annotations, textRows, rowsRead) = ReadAnnotations(file, plan, sampleNotes);
        var source = MatrixSource.OfText(file, isExtended ? "GCT 1.3" : "GCT 1.2", plan, options);
        return source with { Annotations = annotations, CheckRows = found => Check(found + rowsRead) };

        void Check(long found)
        {
            if (found != rows + sampleNotes)
            {
                throw file.Fault(declared.Line, found - rows is var fitting && fitting >= textRows && fitting < sampleNotes
                    ? $"it declares {Wording.Count(sampleNotes, "sample-annotation row")}, but only {fitting} can stand above the " +
                        $"{Wording.Count(rows, "row")} of data. Change the last count to {fitting}."
                    : $"it declares {Wording.Count(rows, "row")}, but the file has {Math.Max(0, found - sampleNotes)}. " +
                        "If the file is not cut short, correct the count.");
            }
        }
    }

    private static long[] ReadCounts(InputFile file, Row declared, bool isExtended)
    {
        var words = string.Join(' ', declared.Cells).Split([' ', ',', ';', '"'], StringSplitOptions.RemoveEmptyEntries);
        var counts = Array.ConvertAll(words, Count);

        // GCT 1.3 may leave out annotation counts of zero.
        return Array.IndexOf(counts, -1) < 0 && (counts.Length == 2 || (isExtended && counts.Length == 4)) ? [.. counts, 0, 0] : throw file.Fault(
            declared.Line,
            $"a GCT file gives the counts of {(isExtended ? "rows, samples, row annotations and sample annotations" : "rows and samples")} here, " +
            $"not {CellText.Quote(string.Join(' ', words))}.");
    }

    private static long Count(string word) =>
        long.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count < 1L << 60 ? count : -1;

    // Also gives how many rows reach to the last one with text, since those cannot be data.
    private static (SampleSheet? Sheet, int TextRows, int Rows) ReadAnnotations(InputFile file, ColumnPlan plan, long count)
    {
        var annotations = new Annotations(file, plan.ValueNames());
        var textRows = 0;
        var rows = 0;
        while (rows < count && file.Lines.ReadRow() is { } row)
        {
            var cells = row.Width <= plan.Roles.Length
                ? row.Take(plan.Roles.Length)[^plan.Values..]
                : throw TableHead.WrongWidth(file, row.Line, row.Width, plan.Roles.Length);
            annotations.Add(row[0], Array.ConvertAll(cells, cell => cell is "-666" or "-666.0" ? "" : cell));
            rows++;
            textRows = Array.Exists(cells, cell => CellKinds.Of(cell) == CellKind.Text) ? rows : textRows;
        }

        return (annotations.Sheet(), textRows, rows);
    }
}
