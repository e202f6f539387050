using System.Runtime.CompilerServices;
using Widemean.Numerics.Data;

namespace Widemean.Formats.Reading;

/// <summary>Turns the lines of a file into numbers of words. Word 0 is the empty cell.</summary>
internal sealed class WordTable(InputFile file)
{
    private readonly Vocabulary _vocabulary = new();
    private int[] _row = new int[256];

    public List<string> Words => _vocabulary.Words;

    /// <summary>The words of a line, without trailing empty ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Split(Line line)
    {
        var count = 0;
        var width = 0;
        for (var cursor = new CellCursor(file.Lines.Bytes(line), file.Lines.Separator); cursor.Next(out var cell, out var quoted);)
        {
            if (count == _row.Length)
            {
                Grow();
            }

            var word = _row[count++] = _vocabulary.Find(cell) is >= 0 and var known ? known : Add(cell, quoted, line.Number);
            width = word == 0 ? width : count;
        }

        return _row[..width];
    }

    private void Grow()
    {
        var most = file.Limits.Columns;
        Array.Resize(ref _row, _row.Length < most ? Math.Min(2 * _row.Length, most) : throw file.TooMany(most, "column"));
    }

    private int Add(ReadOnlySpan<byte> cell, bool quoted, long line)
    {
        var word = _vocabulary.Add(cell, file.Text.Decode(cell, quoted, line));
        return word <= file.Limits.Features ? word : throw file.TooMany(file.Limits.Features, "distinct name");
    }
}
