using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>A line of a gene-set file, as numbers of words.</summary>
internal sealed record WordRow(int[] Cells, long Line)
{
    public int this[int column] => column < Cells.Length ? Cells[column] : 0;
}

/// <summary>The cells of a gene-set file, and whether its sets are columns (GMX), the whole file (GRP) or lines, as all other layouts become.</summary>
internal sealed class SetGrid
{
    private readonly InputFile _file;

    public SetGrid(InputFile file)
    {
        _file = file;
        var table = new WordTable(file);
        Words = table.Words;
        if (SetJson.Starts(file))
        {
            Rows = new SetJson(file, table).Read();
            Format = "JSON";
            return;
        }

        var lines = Separators.OfLists(file);
        while (lines.TryRead(out var line))
        {
            if (table.Split(line) is { Length: > 0 } cells)
            {
                Rows.Add(new(cells, line.Number));
            }

            lines.Release();
        }

        if (Rows.TrueForAll(row => row.Cells.Length == 1))
        {
            var isDescribed = Rows.Count > 2 && Words[Rows[1][0]] is "na" or "NA" or "-666";
            Format = Rows.Count == 0 ? throw file.Empty() : isDescribed || _file.HasExtension(".gmx") ? "GMX" : "GRP";
            return;
        }

        Rows.RemoveAll(row => row.Cells.Length == 1 && Words[row[0]].StartsWith('#'));
        DropTitles();
        if (SetPairs.Find(file, Rows, Words) is { } pairs)
        {
            Rows = pairs.Gather(file, Rows, table);
            Format = "table of sets and genes";
            return;
        }

        Format = IsInColumns() ? "GMX" : "GMT";
    }

    public List<string> Words { get; }

    public List<WordRow> Rows { get; } = [];

    public string Format { get; }

    /// <summary>Whether sets in columns have a row of descriptions under their names, as in a true GMX file.</summary>
    public bool HasDescriptions { get; private set; } = true;

    private void DropTitles()
    {
        var count = Rows.FindIndex(row => row.Cells.Length > 1);
        if (count > 0)
        {
            _file.Note($"{Wording.Count(count, "line")} above the first set {(count == 1 ? "was" : "were")} skipped, " +
                $"from {CellText.Quote(Words[Rows[0][0]])}.");
            Rows.RemoveRange(0, count);
        }
    }

    // No row of a GMX file is wider than the names above it. A GMT file that starts with its largest set has that shape too,
    // so then the gaps, the descriptions and at last the file's name decide.
    private bool IsInColumns()
    {
        var width = Rows[0].Cells.Length;
        if (Rows.Count < 3 || Rows.Exists(row => row.Cells.Length > width))
        {
            return false;
        }

        var members = Rows[2..];
        var inRow = Descriptiveness([.. Enumerable.Range(0, width).Where(column => column != 1).Select(column => Rows[1][column])]);
        if (!_file.HasExtension(".gmx") && !_file.HasExtension(".gmt") && Descriptiveness(Rows[1].Cells) < 0.5 && NamesStandInFirstRow())
        {
            HasDescriptions = false;
            _file.Note("each column was read as a set, with its name on top and no description. If each line is one, end the file's name with .gmt.");
            return true;
        }

        if (width == 2 || members.Exists(row => row[0] == 0))
        {
            return true;
        }

        var inColumn = Descriptiveness([.. Rows.Where((_, index) => index != 1).Select(row => row[1]).Reverse().SkipWhile(word => word == 0)]);
        if (Math.Abs(inRow - inColumn) > 0.5 || _file.HasExtension(".gmx") || _file.HasExtension(".gmt"))
        {
            return Math.Abs(inRow - inColumn) > 0.5 ? inRow > inColumn : _file.HasExtension(".gmx");
        }

        _file.Note("each line was read as a set (GMT). If each column is one, end the file's name with .gmx.");
        return false;
    }

    // Names of sets look unlike genes, and do not stand among the members of other sets.
    private bool NamesStandInFirstRow()
    {
        var inner = Rows.Skip(1).SelectMany(row => row.Cells.Skip(1)).Where(word => word != 0).ToHashSet();
        double NameLikeness(IEnumerable<int> cells) => cells.Where(word => word != 0)
            .Select(word => inner.Contains(word) ? -1.0 : SetPairs.IsLikeSetName(Words[word]) ? 1 : 0).DefaultIfEmpty().Average();

        var inFirstRow = NameLikeness(Rows[0].Cells.Skip(1));
        return inFirstRow >= 0 && inFirstRow - NameLikeness(Rows.Skip(1).Select(row => row[0])) > 0.3;
    }

    // The share of cells that cannot be members or names: empty, repeated, a placeholder, a link or a phrase.
    private double Descriptiveness(int[] cells)
    {
        var repeated = cells.CountBy(word => word).Where(count => count.Value > 1).Select(count => count.Key).ToHashSet();
        return cells.Length == 0 ? 1 : cells.Average(word =>
            repeated.Contains(word) || Words[word] is "" or "na" or "NA" or "-666" || Words[word].AsSpan().ContainsAny(' ', '/') ? 1 : 0);
    }
}
