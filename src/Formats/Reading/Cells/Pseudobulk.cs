using System.Collections;
using Widemean.Numerics;
using Widemean.Numerics.Designs;

namespace Widemean.Formats.Reading;

/// <summary>The samples that cells make up.</summary>
/// <param name="Names">The names of the samples.</param>
/// <param name="SampleOfCell">Each cell's sample, or -1 if it is left out.</param>
/// <param name="Annotations">What is known of the samples.</param>
internal sealed record CellGroups(string[] Names, int[] SampleOfCell, SampleSheet? Annotations)
{
    public static CellGroups Described(InputFile file, string[] names, int[] sampleOfCell, List<(string Name, string[] Cells)> columns)
    {
        var isTaken = columns.Exists(column => column.Name.Equals("sample", StringComparison.OrdinalIgnoreCase));
        var annotations = new Annotations(file, names, isTaken ? "sample name" : "sample");
        columns.ForEach(column => annotations.Add(column.Name, column.Cells));
        return new(names, sampleOfCell, annotations.Sheet());
    }
}

/// <summary>Makes a sample of the cells that agree in some columns. Every column in which each sample's cells agree describes the samples.</summary>
internal sealed class Pseudobulk
{
    private const int FewCells = 10;

    private readonly InputFile _file;
    private readonly string[] _cells;
    private readonly MatrixReadOptions _options;
    private readonly List<Labels> _columns;
    private readonly Dictionary<Labels, string[]> _inUse = [];

    private Pseudobulk(InputFile file, string[] cells, List<Labels> columns, MatrixReadOptions options)
    {
        _file = file;
        _cells = cells;
        _columns = [.. columns];
        _options = options;
    }

    public static CellGroups Group(InputFile file, string[] cells, List<Labels> columns, MatrixReadOptions options) =>
        new Pseudobulk(file, cells, columns, options).Group();

    private static bool Same(string left, string right) => left.Trim().Equals(right, StringComparison.OrdinalIgnoreCase);

    private CellGroups Group()
    {
        var listed = _options.Samples is { } sheet ? JoinSheet(sheet) : [.. Enumerable.Range(0, _cells.Length)];
        var table = new SampleTable([.. _columns.Select(column => column.Name)], -1, listed.ConvertAll(cell => new Sample("", cell, new CellRow(this, cell))));
        var keys = _options.Pseudobulk.Select(name => table.Field(name, Setting.Pseudobulk)).ToList();
        var chosen = table.Where(_options.Where).Samples;
        var labelled = chosen.FindAll(cell => keys.TrueForAll(key => cell[key].Length > 0));
        if (labelled.Count < chosen.Count)
        {
            _file.Note($"the sums leave out {Wording.Count(chosen.Count - labelled.Count, "cell")} without a value in {Wording.List(_options.Pseudobulk)}.");
        }

        var samples = labelled.GroupBy(cell => string.Join('\0', keys.Select(key => cell[key])), cell => cell.Column)
            .OrderBy(sample => sample.Key, StringComparer.Ordinal)
            .Select(sample => (Name: sample.Key.Replace('\0', '_'), Cells: sample.ToArray()))
            .ToList();
        if (samples.Count == 0 || samples.Count > _file.Limits.Samples)
        {
            throw samples.Count == 0 ? _file.Fault("no cell is left to sum.") : _file.TooMany(_file.Limits.Samples, "sample");
        }

        var sampleOfCell = Array.ConvertAll(_cells, _ => -1);
        foreach (var (index, sample) in samples.Index())
        {
            Array.ForEach(sample.Cells, cell => sampleOfCell[cell] = index);
        }

        NoteSizes(samples);
        return CellGroups.Described(_file, [.. samples.Select(sample => sample.Name)], sampleOfCell, Describe([.. samples.Select(sample => sample.Cells)]));
    }

    private void NoteSizes(List<(string Name, int[] Cells)> samples)
    {
        var sizes = samples.ConvertAll(sample => sample.Cells.Length);
        _file.Note($"{Wording.Count(sizes.Sum(), "cell")} were summed by {Wording.List(_options.Pseudobulk)} " +
            $"into {Wording.Count(samples.Count, "sample")}, the smallest of {Wording.Count(sizes.Min(), "cell")}.");
        if (samples.FindAll(sample => sample.Cells.Length < FewCells) is [_, ..] small)
        {
            _file.Note($"sums of fewer than {FewCells} cells are noisy: {Wording.List(small.Select(sample => sample.Name))}.");
        }
    }

    // A column that only chose cells keeps the value of a sample's first one, so that the samples meet the same conditions.
    private List<(string Name, string[] Cells)> Describe(List<int[]> samples)
    {
        var described = new List<(string Name, string[] Cells)>();
        foreach (var column in _columns.Where(column => !(_options.Pseudobulk is [var only] && only == column.Name && only == "sample")))
        {
            var labels = _inUse.GetValueOrDefault(column) ?? column.Read();
            var isConstant = samples.TrueForAll(cells => Array.TrueForAll(cells, cell => labels[cell] == labels[cells[0]]));
            if (!isConstant && _options.LabelColumns.Any(name => Same(name, column.Name)))
            {
                throw _file.Fault(
                    $"the cells of one sample differ in column {CellText.Quote(column.Name)}, which the design uses. Add it to {Setting.Pseudobulk}.");
            }

            if (isConstant || _options.Where.Any(condition => Same(condition.Split('=')[0], column.Name)))
            {
                described.Add((column.Name, [.. samples.Select(cells => _file.Memory.Hold(labels[cells[0]]))]));
            }
        }

        return described;
    }

    /// <summary>Adds the sheet's columns to those of the cells, and gives the cells that it covers. It may name cells, samples or their subjects.</summary>
    private List<int> JoinSheet(SampleSheet sheet)
    {
        var keys = _options.Pseudobulk.Select(name => _columns.Find(column => Same(name, column.Name))).OfType<Labels>().Select(InUse).ToList();
        List<string[]> candidates = [_cells, .. keys];
        if (keys.Count > 1)
        {
            candidates.Add([.. _cells.Select((_, cell) => string.Join('_', keys.Select(key => key[cell])))]);
        }

        var inSheet = sheet.Rows.SelectMany(row => row).Where(cell => cell.Length > 0).ToHashSet();
        var names = sheet.ByPosition ? _cells : candidates.MaxBy(names => names.Distinct().Count(inSheet.Contains))!;
        var distinct = sheet.ByPosition ? _cells : names.Distinct().ToArray();
        var joined = SampleJoin.Join(distinct, sheet, warnings: []);
        var rows = joined.Samples.DistinctBy(sample => distinct[sample.Column]).ToDictionary(sample => distinct[sample.Column]);
        foreach (var (field, title) in joined.Fields.Index().Where(field => joined.Samples.TrueForAll(row => row.Conflicts?.ContainsKey(field.Index) != true)))
        {
            _columns.RemoveAll(column => column.Name == title);
            _columns.Add(new(title, () => Array.ConvertAll(names, name => rows.GetValueOrDefault(name)?[field] ?? "")));
        }

        var covered = Enumerable.Range(0, _cells.Length).Where(cell => rows.ContainsKey(names[cell])).ToList();
        if (covered.Count < _cells.Length)
        {
            _file.Note($"the sums leave out {Wording.Count(_cells.Length - covered.Count, "cell")}, " +
                $"since the sample sheet lacks {Wording.List(distinct.Where(name => !rows.ContainsKey(name)), 3)}.");
        }

        return covered;
    }

    private string[] InUse(Labels column) => _inUse.TryGetValue(column, out var labels) ? labels : _inUse[column] = column.Read();

    /// <summary>A cell's row of the table, which reads only the columns that are asked for.</summary>
    private sealed class CellRow(Pseudobulk owner, int cell) : IReadOnlyList<string>
    {
        public int Count => owner._columns.Count;

        public string this[int field] => owner.InUse(owner._columns[field])[cell];

        public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, Count).Select(field => this[field]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
