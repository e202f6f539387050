using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Html;

/// <summary>HTML from an interpolated string. Only the literal parts are markup: text in a hole is always escaped.</summary>
[InterpolatedStringHandler]
internal readonly struct Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder? _html = new(literalLength + (8 * formattedCount));

    public static Markup Of(Markup markup) => markup;

    public static Markup If(bool condition, Markup markup) => condition ? markup : default;

    public static Markup Each<T>(IEnumerable<T> items, Func<T, Markup> render)
    {
        var all = new Markup(0, 0);
        foreach (var item in items)
        {
            all.AppendFormatted(render(item));
        }

        return all;
    }

    public void AppendLiteral(string html) => _html!.Append(html);

    public void AppendFormatted(Markup markup) => _html!.Append(markup._html);

    public void AppendFormatted(string? text) => _html!.Append(WebUtility.HtmlEncode(SafeText.ForTerminal(text ?? "")));

    /// <summary>A coordinate or an index.</summary>
    public void AppendFormatted(double number) => _html!.Append(CultureInfo.InvariantCulture, $"{number:0.#}");

    public override string ToString() => _html?.ToString() ?? "";
}
