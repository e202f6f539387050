using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>The header of a table, found below any titles and comments, and the first rows under it.</summary>
/// <param name="Header">A name for each column; R's unnamed first column has the empty name.</param>
/// <param name="Rows">The first rows, which the reader has not consumed.</param>
internal sealed record TableHead(Row Header, List<Row> Rows)
{
    private const int MostRowsAbove = 20;

    /// <summary>Finds the header and leaves the file's lines just after it.</summary>
    public static TableHead Read(InputFile file)
    {
        var lines = Separators.OfTable(file);
        var rows = lines.PeekRows();
        var index = HeaderIndex(rows);
        var titles = rows.GetRange(0, index).FindAll(row => !row.IsComment);
        if (titles.Count > 0)
        {
            file.Note($"the header was found on {file.Place(rows[index].Line)}, and {Wording.Count(titles.Count, "line")} above it skipped, " +
                $"from {CellText.Quote(string.Join(' ', titles[0].Cells).Trim())}.");
        }

        lines.SkipThrough(rows[index]);
        var header = rows[index];
        lines.Width = header.Cells.Length;
        rows = lines.PeekRows();
        if (header.IsComment && header[0].TrimStart('#', ' ') is var name)
        {
            header = new(name.Length == 0 && lines.Separator == Separators.Space ? header.Cells[1..] : [name, .. header.Cells[1..]], header.Line);
        }

        return new(LacksFirstName(file, header, rows) ? new(["", .. header.Cells], header.Line) : header, rows);
    }

    /// <summary>Refuses a row that is not as wide as the header.</summary>
    public static InputException WrongWidth(InputFile file, long line, int cells, int expected) => file.Fault(
        line,
        $"it has {Wording.Count(cells, "cell")}, but the table has {Wording.Count(expected, "column")}, " +
        $"separated by {Separators.Name(file.Lines.Separator)}. " +
        (cells < expected ? "Is the file cut short? Remove the line, or write NA for missing values."
            : "Put quotes around a cell that holds the separator, and give every column a name."));

    public static int HeaderIndex(List<Row> rows)
    {
        if (rows.Count < 2)
        {
            return 0;
        }

        var first = Math.Max(0, rows.FindIndex(row => !row.IsComment));
        var body = new Body(rows[Math.Max(Math.Max(1, (first + rows.Count) / 2), rows.Count - 9)..]);
        var candidate = rows.FindIndex(first, row => !row.IsComment && (2 * row.Filled > body.Filled || row.Filled >= body.Filled - 1));
        var fitting = -1;
        for (var index = candidate; index >= 0 && index < Math.Min(rows.Count - 1, candidate + MostRowsAbove) && !body.IsLike(rows[index]); index++)
        {
            // A line of export details can look like R's short header; a full one below it is better.
            var isBetter = fitting < 0 || (rows[index].Width > rows[fitting].Width && ColumnNames.NamesIds(rows[index][0]));
            if (isBetter && body.FitsAsHeader(rows[index]))
            {
                fitting = index;
            }
        }

        if (fitting >= 0)
        {
            return fitting;
        }

        // Some programs write the header itself as a comment.
        return candidate < 0 ? first
            : candidate > 0 && rows[candidate - 1] is { IsComment: true, Filled: > 1 } comment && Math.Abs(comment.Width - body.Width) <= 1
                && !ColumnNames.NamesIds(rows[candidate][0]) && rows[candidate][0].Length > 0 && candidate < rows.Count - 1 ? candidate - 1
            : candidate;
    }

    // R leaves out the name of the first column. A last column without a name looks the same, and would shift every name by one.
    private static bool LacksFirstName(InputFile file, Row header, List<Row> rows)
    {
        var longer = rows.FindAll(row => row.Width == header.Width + 1);
        var fitting = rows.FindAll(row => row.Width == header.Width + 1 || row.Cells.Length == header.Cells.Length + 1);
        if (longer.Count == 0 || 2 * fitting.Count <= rows.Count || (longer.Count == 1 && rows.Count > 2))
        {
            return false;
        }

        var first = new ColumnProfile(rows, 0);
        var second = new ColumnProfile(rows, 1);
        var namesFirstColumn = header[0].Length == 0
            || (ColumnNames.NamesIds(header[0]) && !second.IsIdentifying && !(first.CountsRows && second.Decimals == 0))
            || (ColumnNames.NamesIds(header[0]) && !second.IsText && first.IsText);
        if (!namesFirstColumn && header.Cells.Length >= longer[0].Cells.Length)
        {
            throw file.Fault(
                header.Line, header.Width, "", "the column has no name. If the first column holds the ids, start the header with a name for it.");
        }

        return !namesFirstColumn;
    }

    /// <summary>What the rows of the table proper are like.</summary>
    private sealed class Body
    {
        private readonly List<Row> _rows;
        private readonly List<int> _numeric = [];

        public Body(List<Row> rows)
        {
            _rows = [.. rows];
            _rows.Sort((left, right) => left.Filled - right.Filled);
            Filled = _rows[rows.Count / 2].Filled;
            Width = _rows[rows.Count / 2].Width;
            for (var column = 1; column < Width; column++)
            {
                var numbers = 0;
                foreach (var row in rows)
                {
                    numbers += CellKinds.IsNumber(row[column]) ? 1 : 0;
                }

                if (2 * numbers > rows.Count)
                {
                    _numeric.Add(column);
                }
            }
        }

        public int Filled { get; }

        public int Width { get; }

        public bool IsLike(Row row) => _numeric.Count > 1 && _numeric.TrueForAll(column => CellKinds.IsNumber(row[column]));

        public bool FitsAsHeader(Row row)
        {
            var seen = new HashSet<string>(StringComparer.Ordinal);
            if (row.IsComment || row.Filled < Math.Max(Width - 1, 2) || !Array.TrueForAll(row.Cells, cell => cell.Length == 0 || seen.Add(cell)))
            {
                return false;
            }

            if (row.Cells.Length == _rows[0].Cells.Length - 1 && row.Width == Width - 1)
            {
                row = new(["", .. row.Cells], row.Line);
            }

            return _numeric.Count > 0
                ? _numeric.TrueForAll(column => CellKinds.Of(row[column]) == CellKind.Text)
                : row[0].Length == 0 || ColumnNames.NamesIds(row[0]) || Array.Exists(row.Cells, cell => ColumnNames.Key(cell) == "group");
        }
    }
}
