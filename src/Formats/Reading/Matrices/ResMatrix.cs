using System.Globalization;
using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>RES: a description, an id, then a value and a call for each sample; the third line counts the rows.</summary>
internal static class ResMatrix
{
    /// <summary>Whether the header leaves a gap after each sample, and a lone count follows it.</summary>
    public static bool Starts(List<Row> rows)
    {
        var header = rows[0];
        for (var column = 2; column < header.Width; column++)
        {
            if (header[column].Length == 0 != (column % 2 == 1))
            {
                return false;
            }
        }

        return header.Width > 2 && (CountRow(rows) is not null || (header.Width > 4 && ColumnNames.Key(header[1]) == "accession"));
    }

    public static MatrixSource Open(InputFile file, List<Row> rows, MatrixReadOptions options)
    {
        if (CountRow(rows) is not { } counted || !long.TryParse(counted[0], CultureInfo.InvariantCulture, out var declared))
        {
            throw file.Fault("a RES file gives the number of its rows on line 3, and this one does not.");
        }

        file.Lines.SkipThrough(counted);
        var plan = ColumnPlan.Fixed(file, rows[0].Take(rows[0].Width + 1), 1, column => column > 0 && column % 2 == 0, options);
        return MatrixSource.OfText(file, "RES", plan, options) with { CheckRows = Check };

        void Check(int found)
        {
            if (found != declared)
            {
                throw file.Fault(counted.Line, $"it declares {Wording.Count(declared, "row")}, but the file has {found}. " +
                    "If the file is not cut short, correct the count.");
            }
        }
    }

    // The second line, of sample descriptions, may be blank.
    private static Row? CountRow(List<Row> rows) =>
        rows.GetRange(1, Math.Min(2, rows.Count - 1)).Find(row => row.Width == 1 && CellKinds.Of(row[0]) == CellKind.Integer);
}
