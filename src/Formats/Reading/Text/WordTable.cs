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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Find(ReadOnlySpan<byte> cell, bool quoted, long line)
    {
        var mixed = 1UL;
        foreach (var value in cell)
        {
            mixed = ((mixed ^ (mixed >> 29)) + value) * _multiplier;
        }

        var hash = (int)(mixed >> 33);
        for (var slot = hash & (_entries.Length - 1); _entries[slot] is { Bytes: { } bytes } entry; slot = (slot + 1) & (_entries.Length - 1))
        {
            if (entry.Hash == hash && cell.SequenceEqual(bytes))
            {
                return entry.Word;
            }
        }

        return Add(cell, hash, file.Text.Decode(cell, quoted, line));
    }

    // Different bytes, such as a name with and without a trailing space, may be one word.
    private int Add(ReadOnlySpan<byte> cell, int hash, string text)
    {
        if (_numbers.TryAdd(text, Words.Count))
        {
            Words.Add(Words.Count <= file.Limits.Features ? text : throw file.TooMany(file.Limits.Features, "distinct name"));
        }

        if (2 * ++_used > _entries.Length)
        {
            var old = _entries;
            _entries = new Entry[4 * old.Length];
            foreach (var entry in old)
            {
                Place(entry);
            }
        }

        Place(new(cell.ToArray(), hash, _numbers[text]));
        return _numbers[text];
    }

    private void Place(Entry entry)
    {
        if (entry.Bytes is null)
        {
            return;
        }

        var slot = entry.Hash & (_entries.Length - 1);
        while (_entries[slot].Bytes is not null)
        {
            slot = (slot + 1) & (_entries.Length - 1);
        }

        _entries[slot] = entry;
    }

    private readonly record struct Entry(byte[]? Bytes, int Hash, int Word);
}
