using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using Widemean.Reports.Drawing;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Html;

/// <summary>HTML from an interpolated string. Only the literal parts are markup: text in a hole is always escaped.</summary>
[InterpolatedStringHandler]
internal readonly struct Markup(int literalLength, int formattedCount)
{
    private readonly StringBuilder? _html = new(literalLength + (8 * formattedCount));
    private readonly List<Figure>? _figures = [];

    /// <summary>The figures that it shows, in their order.</summary>
    public IReadOnlyList<Figure> Figures => _figures ?? [];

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

    public static Markup Each<T>(IEnumerable<T> items, Func<T, Figure> draw) => Each(items.Select(draw));

    public static Markup Each(IEnumerable<Figure> figures) => Each(figures, figure => Of($"{figure}"));

    public void AppendLiteral(string html) => _html!.Append(html);

    public void AppendFormatted(Markup markup)
    {
        _html!.Append(markup._html);
        _figures!.AddRange(markup.Figures);
    }

    /// <summary>A figure on its card. The script adds the buttons that save it.</summary>
    public void AppendFormatted(Figure? figure)
    {
        if (figure is null)
        {
            return;
        }

        _figures!.Add(figure);
        AppendFormatted(Of($"""<figure class="card"><h3>{figure.Title}</h3><div class="paper" data-name="{figure.Name}">"""));
        AppendLiteral(SvgWriter.Write(figure.Picture, figure.Title));
        AppendLiteral(figure.Narrow is null ? "" : SvgWriter.Write(figure.Narrow, figure.Title));
        AppendFormatted(Of($"</div><figcaption>{figure.Caption}</figcaption></figure>"));
    }

    public void AppendFormatted(string? text) => _html!.Append(WebUtility.HtmlEncode(SafeText.ForTerminal(text ?? "")));

    /// <summary>A coordinate or an index.</summary>
    public void AppendFormatted(double number) => _html!.Append(CultureInfo.InvariantCulture, $"{number:0.#}");

    public override string ToString() => _html?.ToString() ?? "";
}
