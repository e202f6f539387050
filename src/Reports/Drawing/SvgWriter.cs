using System.Globalization;
using System.Net;
using System.Text;

namespace Widemean.Reports.Drawing;

/// <summary>Writes a picture as SVG that needs no style sheet, and whose text can be edited. A report holds the same bytes as a file.</summary>
internal static class SvgWriter
{
    private const string Fonts = "Arial, Helvetica, 'DejaVu Sans', sans-serif";

    public static string Write(Picture picture, string title)
    {
        var size = $"width=\"{Number(picture.Width)}\" height=\"{Number(picture.Height)}\"";
        var svg = new StringBuilder(
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" {size} viewBox=\"0 0 {Number(picture.Width)} {Number(picture.Height)}\"" +
            $" font-family=\"{Fonts}\" font-size=\"{Number(Lettering.Size)}\" fill=\"{Colour.Ink}\" stroke-linejoin=\"round\"" +
            $" role=\"img\" aria-label=\"{Escape(title)}\">\n<rect {size} fill=\"{Colour.Paper}\"/>\n");
        picture.Shapes.ForEach(shape => svg.Append(Element(shape)).Append('\n'));
        return svg.Append("</svg>").ToString();
    }

    private static string Element(Shape shape)
    {
        var (tag, place) = shape switch
        {
            Disc disc => ("circle", $"cx=\"{Number(disc.X)}\" cy=\"{Number(disc.Y)}\" r=\"{Number(disc.Radius)}\""),
            Box box => ("rect", Place(box)),
            Trace trace => (trace.Fill is null ? "polyline" : "polygon", Place(trace)),
            _ => ("text", Place((Words)shape)),
        };
        var content = (shape is Words words ? Escape(words.Text) : "") + (shape.Hint is { } hint ? $"<title>{Escape(hint)}</title>" : "");
        return content.Length == 0 ? $"<{tag} {place}{Paint(shape)}/>" : $"<{tag} {place}{Paint(shape)}>{content}</{tag}>";
    }

    private static string Place(Box box) =>
        $"x=\"{Number(box.X)}\" y=\"{Number(box.Y)}\" width=\"{Number(box.Width)}\" height=\"{Number(box.Height)}\""
        + (box.IsCell ? " shape-rendering=\"crispEdges\"" : "");

    private static string Place(Trace trace) =>
        $"points=\"{string.Join(' ', trace.Points.Select(point => $"{Number(point.X)},{Number(point.Y)}"))}\""
        + (trace.IsDashed ? " stroke-dasharray=\"4 3\"" : "");

    private static string Place(Words words) =>
        (words.IsUpright ? $"transform=\"translate({Number(words.X)} {Number(words.Y)}) rotate(-90)\"" : $"x=\"{Number(words.X)}\" y=\"{Number(words.Y)}\"")
        + words.Anchor switch { Anchor.Middle => " text-anchor=\"middle\"", Anchor.End => " text-anchor=\"end\"", _ => "" }
        + (words.Size == Lettering.Size ? "" : $" font-size=\"{Number(words.Size)}\"")
        + (words.IsBold ? " font-weight=\"bold\"" : "");

    private static string Paint(Shape shape) =>
        (shape.Fill is { } fill ? $" fill=\"{fill}\"" : shape is Words ? "" : " fill=\"none\"")
        + (shape.Stroke is { } stroke ? $" stroke=\"{stroke}\" stroke-width=\"{Number(shape.StrokeWidth)}\"" : "")
        + (shape.Opacity < 1 ? $" opacity=\"{Number(shape.Opacity)}\"" : "")
        + (shape.Set is { } set ? $" data-set=\"{Number(set)}\"" : "");

    private static string Number(double value) => value.ToString("0.##", CultureInfo.InvariantCulture);

    private static string Escape(string text) => WebUtility.HtmlEncode(Lettering.Clean(text));
}
