using System.Runtime.CompilerServices;

namespace Widemean.Formats.Reading;

/// <summary>
/// Walks the cells of a line. A quote counts only where it opens a cell and its partner closes it; any other, as in
/// <c>"big" protein</c> or <c>5" probe</c>, is text.
/// </summary>
internal ref struct CellCursor(ReadOnlySpan<byte> line, byte separator)
{
    public const int Unclosed = -1;
    public const int Stray = -2;

    private readonly ReadOnlySpan<byte> _line = line;

    /// <summary>Where the next cell starts.</summary>
    public int Position { get; set; }

    /// <summary>The index of the quote that closes the cell opened at <paramref name="open"/>, or why there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int ClosingQuote(ReadOnlySpan<byte> text, int open, byte separator)
    {
        for (var index = open + 1; index < text.Length; index++)
        {
            if (text[index] != '"')
            {
                continue;
            }

            var next = index + 1;
            if (next < text.Length && text[next] == '"')
            {
                index++;
                continue;
            }

            while (next < text.Length && text[next] == ' ' && separator != ' ')
            {
                next++;
            }

            return next == text.Length || text[next] == separator || text[next] is (byte)'\r' or (byte)'\n' ? index : Stray;
        }

        return Unclosed;
    }

    /// <summary>Gives the next cell, without the spaces before it and the quotes around it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Next(out ReadOnlySpan<byte> cell, out bool quoted)
    {
        var text = _line;
        var start = Position;
        while (start < text.Length && text[start] == ' ')
        {
            start++;
        }

        if (start > text.Length || (start == text.Length && separator == ' '))
        {
            cell = default;
            return quoted = false;
        }

        var close = start < text.Length && text[start] == '"' ? ClosingQuote(text, start, separator) : Stray;
        quoted = close >= 0;
        var end = quoted ? close : start;
        while (end < text.Length && text[end] != separator)
        {
            end++;
        }

        cell = quoted ? text[(start + 1)..close] : text[start..end];
        Position = end + 1;
        return true;
    }
}
