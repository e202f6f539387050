using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>The columns that the sample sheet does not name. No analysis with that sheet uses them, so junk in them is no reason to refuse a file.</summary>
internal sealed class SpareColumns(string[] names, HashSet<string> knownSamples)
{
    private readonly bool[] _hasJunk = new bool[names.Length];

    public static SpareColumns None { get; } = new([], []);

    public bool Contains(int column) => column < names.Length && !knownSamples.Contains(names[column]);

    /// <summary>Whether junk in this column may be read as a missing value. Several threads may ask at once.</summary>
    public bool Forgives(int column)
    {
        if (!Contains(column))
        {
            return false;
        }

        _hasJunk[column] = true;
        return true;
    }

    public void NoteJunk(InputFile file)
    {
        if (Array.Exists(_hasJunk, hasJunk => hasJunk))
        {
            var columns = names.Where((_, column) => _hasJunk[column]).Select(CellText.Quote);
            file.Note($"cells that are not numbers were read as missing in columns that the sample sheet does not name: {Wording.List(columns)}.");
        }
    }
}
