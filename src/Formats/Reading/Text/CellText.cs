using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace Widemean.Formats.Reading;

/// <summary>Turns the bytes of a file's cells into text. Several threads may use it at once.</summary>
internal sealed class CellText(InputFile file)
{
    private readonly Lock _gate = new();
    private (long Line, string Text)? _firstLegacy;

    /// <summary>Says so if some text was not UTF-8, since other code pages look the same as Windows-1252.</summary>
    public string? Doubt => _firstLegacy is var (line, text)
        ? $"text that is not UTF-8 was read as Windows-1252, first {Quote(text)} on line {line}. If that looks wrong, save the file as UTF-8."
        : null;

    /// <summary>A piece of a file, for a message.</summary>
    public static string Quote(string text) => $"'{(text.Length > 60 ? text[..(char.IsHighSurrogate(text[56]) ? 56 : 57)] + "..." : text)}'";

    /// <summary>Takes away what the eye cannot see: padding, kinds of space, and accents stored apart from their letters.</summary>
    public static string Clean(string text)
    {
        var clean = new StringBuilder(text).Replace("\r\n", " ");
        foreach (var space in "\t\r\n\u00a0\u202f")
        {
            clean.Replace(space, ' ');
        }

        return Accents.Compose(clean.ToString().Trim('\0', '\ufeff', '\u200b', ' ').Trim());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public string Decode(ReadOnlySpan<byte> cell, bool quoted, long line)
    {
        if (cell.Length > file.Limits.CellBytes)
        {
            throw TooLong(line);
        }

        var isPlain = cell.IsEmpty || (cell[0] != ' ' && cell[^1] != ' ');
        foreach (var value in cell)
        {
            isPlain &= value is >= (byte)' ' and < 127 and not (byte)'"';
        }

        return isPlain ? Encoding.Latin1.GetString(cell) : DecodeWithCare(cell, quoted, line);
    }

    private Numerics.InputException TooLong(long line) =>
        file.Fault(line, $"a cell is longer than the limit of {InputLimits.Size(file.Limits.CellBytes)}. Check the separators.");

    private string DecodeWithCare(ReadOnlySpan<byte> cell, bool quoted, long line)
    {
        var isUtf8 = System.Text.Unicode.Utf8.IsValid(cell);
        var text = isUtf8 ? Encoding.UTF8.GetString(cell) : DecodeLegacy(cell);
        text = Clean(quoted ? text.Replace("\"\"", "\"", StringComparison.Ordinal) : text);
        lock (_gate)
        {
            _firstLegacy = !isUtf8 && line < (_firstLegacy?.Line ?? long.MaxValue) ? (line, text) : _firstLegacy;
        }

        return text;
    }

    // Byte by byte, since a file that was edited in two programs may hold both encodings.
    private static string DecodeLegacy(ReadOnlySpan<byte> cell)
    {
        var windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        var text = new StringBuilder(cell.Length);
        while (!cell.IsEmpty)
        {
            var isUtf8 = Rune.DecodeFromUtf8(cell, out var rune, out var length) == OperationStatus.Done;
            text.Append(isUtf8 ? rune.ToString() : windows.GetString(cell[..length]));
            cell = cell[length..];
        }

        return text.ToString();
    }
}
