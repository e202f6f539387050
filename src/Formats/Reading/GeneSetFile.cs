using System.Runtime.CompilerServices;
using Widemean.Numerics;
using Widemean.Numerics.Data;
using Widemean.Numerics.Identifiers;

namespace Widemean.Formats.Reading;

/// <summary>Reads gene sets: a set a line (GMT), a column (GMX) or a file (GRP), a table of sets and genes, or JSON.</summary>
internal sealed class GeneSetFile
{
    /// <summary>About what a set costs beside its words.</summary>
    public const int SetBytes = 256;

    private const string Subject = "gene sets";

    private readonly InputFile _file;
    private readonly SetGrid _grid;
    private readonly Dictionary<string, string> _places = new(StringComparer.Ordinal);

    // For each word, the number of the last set that had it.
    private readonly int[] _lastSet;
    private int _repeats;

    public GeneSetFile(InputFile file)
    {
        _file = file;
        _grid = new(file);
        _lastSet = new int[_grid.Words.Count];
        Action read = Format switch { "GRP" => ReadList, "GMX" => ReadColumns, _ => ReadLines };
        read();
        if (Sets.TrueForAll(set => set.Members.Count == 0))
        {
            throw file.Fault("no set has any members. A GMT line holds a name, a description and the genes, separated by tabs.");
        }

        if (Format is "GMT" or "GMX" && file.Lines.Separator != Separators.Tab)
        {
            file.Note($"the cells were read as separated by {Separators.Name(file.Lines.Separator)}.");
        }

        if (SpreadsheetDates.Among(_grid.Words.Where((_, word) => _lastSet[word] > 0).ToList()) is [_, ..] dates)
        {
            file.Note($"a spreadsheet seems to have turned {Wording.Count(dates.Count, "member")} into dates: {Wording.List(dates, 5)}.");
        }

        if (_repeats > 0)
        {
            file.Note($"{Wording.Count(_repeats, "repeat")} of a member within its set {(_repeats == 1 ? "was" : "were")} ignored.");
        }
    }

    public string Format => _grid.Format;

    public List<GeneSet> Sets { get; } = [];

    public static IReadOnlyList<GeneSet> Read(string path, ICollection<string> notes) =>
        InputFile.Open(path, Subject, InputLimits.SmallFile).Finish(file => new GeneSetFile(file).Sets, notes);

    public static IReadOnlyList<GeneSet> Read(Stream stream, string name, ICollection<string> notes) =>
        InputFile.Open(stream, name, Subject, InputLimits.SmallFile).Finish(file => new GeneSetFile(file).Sets, notes);

    private void ReadLines()
    {
        foreach (var row in _grid.Rows)
        {
            var place = Format == "JSON" ? $"entry {row.Line}" : _file.Place(row.Line);
            Add(_grid.Words[row[0]], _grid.Words[row[1]], new ArraySegment<int>(row.Cells)[Math.Min(2, row.Cells.Length)..], place);
        }
    }

    private void ReadColumns()
    {
        // A blank row of descriptions is skipped like any blank line, and leaves a gap in the numbering.
        var rows = _grid.Rows;
        var described = _grid.HasDescriptions && rows.Count > 1 && rows[1].Line == rows[0].Line + 1 ? rows[1] : null;
        _file.Memory.Hold((long)SetBytes * rows[0].Cells.Length);
        var columns = Array.ConvertAll(rows[0].Cells, _ => new List<int>());
        foreach (var row in rows.Skip(described is null ? 1 : 2))
        {
            for (var column = 0; column < row.Cells.Length; column++)
            {
                columns[column].Add(row[column]);
            }
        }

        for (var column = 0; column < columns.Length; column++)
        {
            if (rows[0][column] != 0 || columns[column].Exists(word => word != 0))
            {
                var description = _grid.Words[described?[column] ?? 0];
                Add(_grid.Words[rows[0][column]], description == "-666" ? "" : description, columns[column].ToArray(), $"column {column + 1}");
            }
        }
    }

    // MSigDB writes the set's name first, and a remark under it; other files are named after their set.
    private void ReadList()
    {
        var rows = _grid.Rows;
        var words = _grid.Words;
        var secondLine = rows.Count > 1 ? words[rows[1][0]] : "";
        var isHeaded = !IsRemark(rows[0]) && (secondLine.StartsWith('>') || secondLine.StartsWith("# http", StringComparison.Ordinal));
        var members = rows[(isHeaded ? 1 : 0)..].FindAll(row => !IsRemark(row));
        if (members.FindAll(row => words[row[0]].AsSpan().Count(' ') >= 2) is var phrases && 2 * phrases.Count > members.Count)
        {
            throw _file.Fault(phrases[0].Line, "it has spaces but no tabs, so the description cannot be told from the genes. Separate the cells with tabs.");
        }

        var name = Path.GetFileNameWithoutExtension(_file.Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? _file.Name[..^3] : _file.Name);
        Add(isHeaded ? words[rows[0][0]] : name, isHeaded ? secondLine.TrimStart('#', '>', ' ') : "", members.Select(row => row[0]).ToArray(), "line 1");

        bool IsRemark(WordRow row) => words[row[0]] is ['#' or '>', ..];
    }

    private void Add(string name, string description, ArraySegment<int> cells, string place)
    {
        if (name.Length == 0 || !_places.TryAdd(name, place))
        {
            throw _file.Fault(name.Length == 0 ? $"the set in {place} has no name. Give it one."
                : $"the set name {CellText.Quote(name)} stands in both {_places[name]} and {place}. Rename or remove one.");
        }

        _file.Memory.Hold(SetBytes);
        Sets.Add(Sets.Count < _file.Limits.Sets
            ? new() { Name = name, Description = description, Members = Distinct(cells, Sets.Count + 1) }
            : throw _file.TooMany(_file.Limits.Sets, "set"));
    }

    // The cells are not needed again, so the members take their place.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private WordList Distinct(ArraySegment<int> cells, int set)
    {
        var count = 0;
        foreach (var word in cells.AsSpan())
        {
            if (word != 0 && _lastSet[word] != set)
            {
                cells[count++] = word;
                _lastSet[word] = set;
            }
            else if (word != 0)
            {
                _repeats++;
            }
        }

        return new(_grid.Words, cells[..count]);
    }
}
