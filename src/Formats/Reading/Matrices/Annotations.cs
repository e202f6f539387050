using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>Gathers the sample sheet that a matrix file carries.</summary>
internal sealed class Annotations(InputFile file, IReadOnlyList<string> samples, string namesColumn = "sample")
{
    private const int MostColumns = 10_000;

    private readonly List<string> _names = [namesColumn];
    private readonly List<string[]> _columns = [[.. samples]];
    private readonly Dictionary<string, string[]> _keyed = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether there are more columns than any real file has; further ones are not kept.</summary>
    private bool IsOverfull => _names.Count > MostColumns;

    /// <summary>Adds a column; a name that is taken gets a number.</summary>
    public void Add(string name, string[] cells)
    {
        if (!IsOverfull)
        {
            var distinct = name.Length > 0 ? name : "annotation";
            distinct = _names.Contains(distinct, StringComparer.OrdinalIgnoreCase) ? $"{distinct} {_names.Count + 1}" : distinct;
            file.Memory.Hold(2L * IntPtr.Size * cells.Length);
            _names.Add(distinct);
            _columns.Add(cells);
        }
    }

    /// <summary>Sets one sample's cell in the column <paramref name="key"/>; a second value is joined to the first.</summary>
    public void Set(string key, int sample, string value)
    {
        if (IsOverfull)
        {
            return;
        }

        if (!_keyed.TryGetValue(key, out var cells))
        {
            Array.Fill(_keyed[key] = cells = new string[samples.Count], "");
            Add(key, cells);
        }

        cells[sample] = cells[sample].Length == 0 || cells[sample] == value ? value : $"{cells[sample]}; {value}";
        file.Memory.Hold(cells[sample]);
    }

    /// <summary>Whether <see cref="Set"/> made a column of this name, or one that tells any samples apart.</summary>
    public bool HasOrVaries(string key) => _keyed.ContainsKey(key) || _keyed.Values.Any(cells => cells.Distinct().Skip(1).Any());

    /// <summary>The sheet, or null if it would hold nothing but the names.</summary>
    public SampleSheet? Sheet() => IsOverfull ? throw file.TooMany(MostColumns - 1, "sample annotation")
        : _names.Count == 1 ? null
        : SheetCells.Tidy(file, [.. _names], [.. samples.Select((_, sample) => _columns.Select(cells => cells[sample]).ToArray())]);
}
