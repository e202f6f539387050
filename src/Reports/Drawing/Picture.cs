namespace Widemean.Reports.Drawing;

/// <summary>The shapes of one figure, in the order in which they are painted. It grows downward.</summary>
internal sealed class Picture(double width)
{
    /// <summary>The width of the text on a page: 159 mm.</summary>
    public const double PageWidth = 600;

    /// <summary>95 mm: about a journal's column, or a phone.</summary>
    public const double ColumnWidth = 360;

    public double Width => width;

    public double Height { get; set; }

    public List<Shape> Shapes { get; } = [];

    public void Add(Shape shape) => Shapes.Add(shape);

    public void Line(Colour colour, double thickness, params (double X, double Y)[] points) =>
        Add(new Trace(points) { Stroke = colour, StrokeWidth = thickness });

    /// <summary>A dashed line, for what chance would give.</summary>
    public void Guide(params (double X, double Y)[] points) => Add(new Trace(points) { Stroke = Colour.Quiet, IsDashed = true });

    /// <summary>Writes a title of one or two lines at the top, and gives the height that it takes.</summary>
    public double AddTitle(string title)
    {
        var lines = title.Length == 0 ? [] : Lettering.Wrap(title, (Width - 16) / Lettering.BoldOverRegular, 2);
        Shapes.AddRange(lines.Select((line, place) => new Words(Width / 2, 17 + (place * Lettering.LineHeight), line, Anchor.Middle) { IsBold = true }));
        return 8 + (lines.Count * Lettering.LineHeight);
    }

    /// <summary>Lines of text, one under another, about the height <paramref name="middle"/>.</summary>
    public void Lines(IReadOnlyList<string> lines, double x, double middle, Anchor anchor, int? set = null)
    {
        foreach (var (place, line) in lines.Index())
        {
            Add(new Words(x, middle + 4 + ((place - ((lines.Count - 1) / 2.0)) * Lettering.LineHeight), line, anchor) { Set = set });
        }
    }
}
