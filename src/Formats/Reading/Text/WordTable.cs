using System.Runtime.CompilerServices;

namespace Widemean.Formats.Reading;

/// <summary>
/// Numbers the distinct cells of a file, making a string only for a new one: a collection of gene sets names the same few
/// thousand genes hundreds of thousands of times. Word 0 is the empty cell.
/// </summary>
internal sealed class WordTable(InputFile file)
{
    private readonly Dictionary<string, int> _numbers = new(StringComparer.Ordinal) { [""] = 0 };
    private readonly ulong _multiplier = (ulong)Random.Shared.NextInt64() | 1;
    private Entry[] _entries = new Entry[1 << 10];
    private int _used;
    private int[] _row = new int[256];

    public List<string> Words { get; } = [""];

    /// <summary>The words of a line, without trailing empty ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Split(Line line)
    {
        var (count, width) = (0, 0);
        for (var cursor = new CellCursor(file.Lines.Bytes(line), file.Lines.Separator); cursor.Next(out var cell, out var quoted);)
        {
            if (count == _row.Length)
            {
                Array.Resize(ref _row, count < file.Limits.Columns ? Math.Min(2 * count, file.Limits.Columns) : throw file.TooMany(file.Limits.Columns, "column"));
            }

            var word = _row[count++] = cell.IsEmpty ? 0 : Find(cell, quoted, line.Number);
            width = word == 0 ? width : count;
        }

        return _row[..width];
    }

    // Gene names are short enough to be their own key, so that a look-up touches one place in memory.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(ReadOnlySpan<byte> cell, bool quoted, long line)
    {
        if (cell.Length > 15)
        {
            return Number(file.Text.Decode(cell, quoted, line));
        }

        var (low, high) = (0UL, 0UL);
        foreach (var value in cell)
        {
            high = (high << 8) | (low >> 56);
            low = (low << 8) | value;
        }

        high |= (ulong)cell.Length << 56;
        ref var entry = ref Slot(low, high);
        return entry.High != 0 ? entry.Word : Add(new(low, high, Number(file.Text.Decode(cell, quoted, line))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Entry Slot(ulong low, ulong high)
    {
        var entries = _entries;
        var mixed = (low + (high * _multiplier)) * _multiplier;
        var slot = (int)(((mixed ^ (mixed >> 32)) * _multiplier) >> 33) & (entries.Length - 1);
        while (entries[slot].High != 0 && (entries[slot].Low != low || entries[slot].High != high))
        {
            slot = (slot + 1) & (entries.Length - 1);
        }

        return ref entries[slot];
    }

    // Different bytes, such as a name with and without a trailing space, may be one word.
    private int Number(string text)
    {
        if (!_numbers.TryGetValue(text, out var word))
        {
            _numbers[text] = word = Words.Count;
            Words.Add(word <= file.Limits.Features ? text : throw file.TooMany(file.Limits.Features, "distinct name"));
        }

        return word;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Add(Entry added)
    {
        if (2 * ++_used > _entries.Length)
        {
            var old = _entries;
            _entries = new Entry[2 * old.Length];
            foreach (var entry in old)
            {
                Slot(entry.Low, entry.High) = entry;
            }
        }

        Slot(added.Low, added.High) = added;
        return added.Word;
    }

    /// <summary>The length and bytes of a cell, and its word. An unused entry is all zero.</summary>
    private readonly record struct Entry(ulong Low, ulong High, int Word);
}
