using System.Globalization;
using System.Text;

namespace Widemean.Reports.Writing;

/// <summary>Keeps users' text from acting as anything but text.</summary>
internal static class SafeText
{
    /// <summary>Spells out control characters, line breaks and changes of direction, as in <c>\u001b</c>.</summary>
    public static string ForTerminal(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text;
        }

        var safe = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            if (char.IsControl(character) || character is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069'))
            {
                safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:x4}");
            }
            else
            {
                safe.Append(character);
            }
        }

        return safe.ToString();
    }

    /// <summary>A command line that a POSIX shell splits into these words.</summary>
    public static string ForShell(IEnumerable<string> words) => string.Join(' ', words.Select(word =>
        word.Length > 0 && word.All(letter => char.IsLetterOrDigit(letter) || "_-+=.,:/@%".Contains(letter))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'"));

    /// <summary>A TSV cell that no spreadsheet takes for a formula, and that quotes cannot run into its neighbours.</summary>
    public static string ForSpreadsheet(string text)
    {
        text = ForTerminal(text);
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..])
        {
            text = "'" + text;
        }

        return text.Contains('"') ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
