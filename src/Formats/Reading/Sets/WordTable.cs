using System.Runtime.CompilerServices;
using System.Text;
using Widemean.Numerics.Data;

namespace Widemean.Formats.Reading;

/// <summary>Turns the lines of a file into numbers of words. Word 0 is the empty cell.</summary>
internal sealed class WordTable(InputFile file)
{
    private const int RowBytes = 80;
    private const int EntryBytes = 128;
    private const int CellsAtOnce = 32;

    private readonly Vocabulary _vocabulary = new();
    private int[] _row = new int[256];

    public List<string> Words => _vocabulary.Words;

    /// <summary>The words of a line, without trailing empty ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Split(Line line)
    {
        var count = 0;
        var width = 0;
        var text = file.Lines.Bytes(line);
        var cursor = new CellCursor(text, file.Lines.Separator);
        Span<(int Start, int Length, bool Quoted)> cells = stackalloc (int, int, bool)[CellsAtOnce];
        for (var found = CellsAtOnce; found == CellsAtOnce;)
        {
            // Each look-up waits for memory, so a few are started together.
            for (found = 0; found < CellsAtOnce && cursor.Next(out var cell, out var quoted); found++)
            {
                text.Overlaps(cell, out var start);
                cells[found] = (start, cell.Length, quoted);
                _vocabulary.Expect(cell);
            }

            foreach (var (start, length, quoted) in cells[..found])
            {
                if (count == _row.Length)
                {
                    Grow();
                }

                var cell = text.Slice(start, length);
                var word = _row[count++] = _vocabulary.Find(cell) is >= 0 and var known ? known : Add(cell, quoted, line.Number);
                width = word == 0 ? width : count;
            }
        }

        // A set in a column is gathered in a second place, which grows by doubling.
        file.Memory.Hold(RowBytes + (3L * sizeof(int) * width));
        return _row[..width];
    }

    /// <summary>The number of a word that is not a cell of a line.</summary>
    public int Add(string text, long line)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        file.Memory.Hold(3L * sizeof(int));
        return _vocabulary.Find(bytes) is >= 0 and var known ? known : Add(bytes, quoted: false, line);
    }

    private void Grow()
    {
        var most = file.Limits.Columns;
        Array.Resize(ref _row, _row.Length < most ? Math.Min(2 * _row.Length, most) : throw file.TooMany(most, "column"));
    }

    private int Add(ReadOnlySpan<byte> cell, bool quoted, long line)
    {
        var known = Words.Count;
        var word = _vocabulary.Add(cell, file.Text.Decode(cell, quoted, line));
        if (word == known || cell.Length <= Vocabulary.LongestKey)
        {
            file.Memory.Hold(EntryBytes + MemoryBudget.CostOf(Words[word]));
        }

        return word <= file.Limits.Features ? word : throw file.TooMany(file.Limits.Features, "distinct name");
    }
}
