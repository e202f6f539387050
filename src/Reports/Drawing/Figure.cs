namespace Widemean.Reports.Drawing;

/// <summary>A picture with the words that stand around it in a report.</summary>
internal sealed record Figure(string Title, string Caption, Picture Picture)
{
    private const int LongestName = 60;

    /// <summary>The name of its files, by default after its title. Users' text may be part of it, so only a-z, 0-9 and dashes are kept.</summary>
    public string Name { get => Plain(field ?? Title); init; }

    /// <summary>For a figure as wide as a page, the same drawn for a phone.</summary>
    public Picture? Narrow { get; init; }

    /// <summary>A figure that can be laid out at any width.</summary>
    public static Figure Wide(string name, string title, string caption, Func<double, Picture> draw) =>
        new(title, caption, draw(Picture.PageWidth)) { Name = name, Narrow = draw(Picture.ColumnWidth) };

    public static string Plain(string text)
    {
        var spaced = string.Concat(text.Select(letter => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' '));
        var name = string.Join('-', spaced.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return name.Length == 0 ? "figure" : name[..Math.Min(name.Length, LongestName)].TrimEnd('-');
    }
}
