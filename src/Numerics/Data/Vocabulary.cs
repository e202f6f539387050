using System.Buffers.Binary;
using System.Collections;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Data;

/// <summary>
/// Numbers distinct names, and finds a short one again by its bytes, without making a string: a collection of gene sets names
/// the same few thousand genes hundreds of thousands of times. Word 0 is the empty name.
/// </summary>
internal sealed class Vocabulary
{
    // Gene names are short enough to be their own key, so that a look-up touches one place in memory.
    public const int LongestKey = 15;

    private readonly Dictionary<string, int> _numbers = new(StringComparer.Ordinal) { [""] = 0 };
    private readonly ulong _multiplier = (ulong)Random.Shared.NextInt64() | 1;
    private Entry[] _entries = new Entry[1 << 10];
    private int _used;

    public List<string> Words { get; } = [""];

    /// <summary>The word that these bytes were added as; negative if they were not, or are too long to be kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ReadOnlySpan<byte> spelling) =>
        spelling.IsEmpty ? 0 : spelling.Length <= LongestKey && Slot(Key(spelling, 0)) is { High: not 0 } entry ? entry.Word : -1;

    /// <summary>Starts loading the place where these bytes would be found.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Expect(ReadOnlySpan<byte> spelling)
    {
        if (spelling.Length <= LongestKey)
        {
            Movement.Prefetch((double*)Unsafe.AsPointer(ref _entries[Home(Key(spelling, 0))]), 1);
        }
    }

    /// <summary>The number of a word that was not found. Different bytes, such as a name with and without a trailing space, may spell one word.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(ReadOnlySpan<byte> spelling, string text)
    {
        if (!_numbers.TryGetValue(text, out var word))
        {
            _numbers[text] = word = Words.Count;
            Words.Add(text);
        }

        if (spelling.Length <= LongestKey)
        {
            if (2 * ++_used > _entries.Length)
            {
                Grow();
            }

            var added = Key(spelling, word);
            Slot(added) = added;
        }

        return word;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Entry Key(ReadOnlySpan<byte> spelling, int word)
    {
        // The first and last bytes overlap, so that the length decides no loop.
        var length = spelling.Length;
        var (low, high) = length >= 8 ? (BitConverter.ToUInt64(spelling), BinaryPrimitives.ReadUInt64LittleEndian(spelling[^8..]) >> 8)
            : length >= 4 ? (BitConverter.ToUInt32(spelling), BitConverter.ToUInt32(spelling[^4..]))
            : length > 0 ? (spelling[0], (ulong)((spelling[length / 2] << 8) | spelling[^1]))
            : (0UL, 0UL);
        return new(low, high | ((ulong)length << 56), word);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Home(Entry key)
    {
        var mixed = (key.Low + (key.High * _multiplier)) * _multiplier;
        return (int)(((mixed ^ (mixed >> 32)) * _multiplier) >> 33) & (_entries.Length - 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Entry Slot(Entry key)
    {
        var entries = _entries;
        var slot = Home(key);
        while (entries[slot].High != 0 && (entries[slot].Low != key.Low || entries[slot].High != key.High))
        {
            slot = (slot + 1) & (entries.Length - 1);
        }

        return ref entries[slot];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        var old = _entries;
        _entries = new Entry[2 * old.Length];
        foreach (var entry in old)
        {
            Slot(entry) = entry;
        }
    }

    /// <summary>The length and bytes of a name, and its word. An unused entry is all zero.</summary>
    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Entry(ulong Low, ulong High, int Word);
}

/// <summary>Names as numbers in a shared list of words, so that each word is looked up once for all the sets that have it.</summary>
internal sealed class WordList(List<string> words, ArraySegment<int> numbers) : IReadOnlyList<string>
{
    public List<string> Words => words;

    public ReadOnlySpan<int> Numbers => numbers;

    public int Count => numbers.Count;

    public string this[int index] => words[numbers[index]];

    public IEnumerator<string> GetEnumerator() => numbers.Select(number => words[number]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
