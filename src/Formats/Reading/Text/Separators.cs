namespace Widemean.Formats.Reading;

/// <summary>Tells what separates the cells of a file from its first lines.</summary>
internal static class Separators
{
    public const byte Unknown = 0;
    public const byte Tab = (byte)'\t';
    public const byte Comma = (byte)',';
    public const byte Semicolon = (byte)';';
    public const byte Space = (byte)' ';

    private const int LinesSeen = 40;

    public static string Name(byte separator) => separator switch { Tab => "tabs", Comma => "commas", Semicolon => "semicolons", _ => "spaces" };

    /// <summary>Settles the separator of a table whose rows have one width.</summary>
    public static LineReader OfTable(InputFile file) => Settle(file, Regular);

    /// <summary>Settles the separator of a file whose lines differ in length; with none, it is the tab.</summary>
    public static LineReader OfLists(InputFile file) => Settle(file, Ragged);

    private static LineReader Settle(InputFile file, Func<List<byte[]>, byte> choose)
    {
        var reader = file.Lines;
        var lines = reader.PeekLines(LinesSeen);
        if (lines.Count == 0)
        {
            throw file.Empty();
        }

        if (file.Container == Container.Text)
        {
            var content = lines.FindAll(line => line[0] != '#');
            lines = content.Count > 0 ? content : lines;
            reader.Separator = 2 * LinesWith(lines, Tab) > lines.Count ? Tab : choose(lines);
        }

        return reader;
    }

    // Decimal commas and lists inside cells can be regular too, but the header has none, so the true separator fits one more line.
    private static byte Regular(List<byte[]> lines)
    {
        var best = Tab;
        var most = 0;
        foreach (var candidate in (ReadOnlySpan<byte>)[Tab, Semicolon, Comma, Space])
        {
            var fitting = LinesOfUsualWidth(lines, candidate);
            if (fitting > most && (candidate != Space || 2 * most < fitting || (best == Comma && !lines.Exists(HasCommaBesideText))))
            {
                best = candidate;
                most = fitting;
            }
        }

        return best;
    }

    private static byte Ragged(List<byte[]> lines)
    {
        var commas = 0L;
        var semicolons = 0L;
        foreach (var line in lines)
        {
            commas += CountCells(line, Comma);
            semicolons += CountCells(line, Semicolon);
        }

        var candidate = semicolons >= commas ? Semicolon : Comma;
        return LinesWith(lines, candidate) > LinesWith(lines, Tab) && 2 * LinesWith(lines, candidate) >= lines.Count ? candidate : Tab;
    }

    private static int LinesWith(List<byte[]> lines, byte separator) => lines.FindAll(line => line.AsSpan().Contains(separator)).Count;

    private static int LinesOfUsualWidth(List<byte[]> lines, byte separator)
    {
        var widths = new int[lines.Count];
        for (var index = 0; index < widths.Length; index++)
        {
            widths[index] = CountCells(lines[index], separator);
        }

        var most = 0;
        foreach (var width in widths)
        {
            // R's header is one cell short.
            var first = Array.IndexOf(widths, width);
            var header = first > 0 && widths[first - 1] == width - 1 && width > 2 ? 1 : 0;
            most = width > 1 ? Math.Max(most, widths.AsSpan().Count(width) + header) : most;
        }

        return most;
    }

    private static int CountCells(byte[] line, byte separator)
    {
        var count = 0;
        for (var cursor = new CellCursor(line, separator); cursor.Next(out _, out _);)
        {
            count++;
        }

        return count;
    }

    private static bool HasCommaBesideText(byte[] line)
    {
        for (var index = 1; index < line.Length - 1; index++)
        {
            if (line[index] == Comma && !(char.IsAsciiDigit((char)line[index - 1]) && char.IsAsciiDigit((char)line[index + 1])))
            {
                return true;
            }
        }

        return false;
    }
}
