using System.Text;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Drawing;

/// <summary>
/// Measures, cuts and wraps text with no font at hand. The widths are those of DejaVu Sans, the widest face that a figure may be
/// shown in, so what fits here fits in Arial too.
/// </summary>
internal static class Lettering
{
    /// <summary>8.25 points.</summary>
    public const double Size = 11;

    public const double LineHeight = 13;

    public const double BoldOverRegular = 1.16;

    // Hundredths of the size, from the space to the tilde.
    private static ReadOnlySpan<byte> AsciiWidths =>
    [
        32, 41, 46, 84, 64, 96, 78, 28, 40, 40, 50, 84, 32, 37, 32, 34, 64, 64, 64, 64, 64, 64, 64, 64, 64, 64, 34, 34, 84, 84, 84, 54,
        100, 69, 69, 70, 78, 64, 58, 78, 76, 30, 30, 66, 56, 87, 75, 79, 61, 79, 70, 64, 62, 74, 69, 99, 69, 62, 69, 40, 34, 40, 84, 50,
        50, 62, 64, 55, 64, 62, 36, 64, 64, 28, 28, 58, 28, 98, 64, 62, 64, 64, 42, 53, 40, 64, 60, 82, 60, 60, 53, 64, 34, 64, 84,
    ];

    /// <summary>Users' text without the characters that XML forbids, or that would turn the line around.</summary>
    public static string Clean(string text) => SafeText.ForTerminal(text).Replace('\ufffe', '\ufffd').Replace('\uffff', '\ufffd');

    public static double Width(string text, bool bold = false)
    {
        var hundredths = 0;
        foreach (var letter in text.EnumerateRunes())
        {
            hundredths += Width(letter);
        }

        return hundredths * Size / 100 * (bold ? BoldOverRegular : 1);
    }

    /// <summary>The text, or as much of it as fits with an ellipsis.</summary>
    public static string Fit(string text, double width, bool bold = false)
    {
        text = Clean(text);
        return Width(text, bold) <= width ? text : text[..Fitting(text, (width / (bold ? BoldOverRegular : 1)) - Size)].TrimEnd() + "…";
    }

    /// <summary>Breaks text at spaces, or within a word that is too long for a line. The last line is cut to fit.</summary>
    public static List<string> Wrap(string text, double width, int mostLines)
    {
        var lines = new List<string>();
        var rest = Clean(text).Trim();
        while (lines.Count < mostLines - 1 && Fitting(rest, width) is > 0 and var end && end < rest.Length)
        {
            end = rest.LastIndexOf(' ', end) is > 0 and var space ? space : end;
            lines.Add(rest[..end]);
            rest = rest[end..].TrimStart();
        }

        return [.. lines, Fit(rest, width)];
    }

    private static int Width(Rune letter) => letter.Value switch
    {
        >= ' ' and <= '~' => AsciiWidths[letter.Value - ' '],
        >= '⁰' and <= '₉' => 41,
        '…' or >= 0x2e80 => 100,
        _ => 84,
    };

    private static int Fitting(string text, double width)
    {
        var length = 0;
        foreach (var letter in text.EnumerateRunes())
        {
            width -= Width(letter) * Size / 100;
            if (width < 0)
            {
                break;
            }

            length += letter.Utf16SequenceLength;
        }

        return length;
    }
}
