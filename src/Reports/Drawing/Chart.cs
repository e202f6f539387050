namespace Widemean.Reports.Drawing;

/// <summary>Draws marks in the units of two axes.</summary>
internal sealed class Chart(Axis x, Axis y)
{
    private const double Width = Picture.ColumnWidth, Height = 256, Top = 12, Right = Width - 18, Bottom = Height - 42;

    private readonly double _left = y.HasTicks ? 28 + y.Ticks().Select(tick => Lettering.Width(tick.Label)).DefaultIfEmpty().Max() : 26;
    private readonly Picture _marks = new(Width);
    private readonly HashSet<(int, int, Colour)> _taken = [];
    private readonly List<((double X, double Y) At, string Text)> _names = [];

    public void Line(Colour colour, params IEnumerable<(double X, double Y)> points) => _marks.Line(colour, 1.6, Points(points));

    /// <summary>A dashed line, for what chance would give.</summary>
    public void Guide(params IEnumerable<(double X, double Y)> points) => _marks.Guide(Points(points));

    /// <summary>A faint line between dots that belong together.</summary>
    public void Link(params IEnumerable<(double X, double Y)> points) => _marks.Line(Colour.Null, 0.6, Points(points));

    public void Area(Colour colour, IEnumerable<(double X, double Y)> outline, double opacity = 0.2) =>
        _marks.Add(new Trace(Points(outline)) { Fill = colour, Opacity = opacity });

    public void Bar(Colour colour, double from, double to, double height, string title)
    {
        var gap = Math.Min(1, (X(to) - X(from)) / 5);
        _marks.Add(new Box(X(from) + (gap / 2), Y(height), X(to) - X(from) - gap, Bottom - Y(height)) { Fill = colour, Opacity = 0.85, Hint = title });
    }

    public void Dot(Colour colour, (double X, double Y) at, double radius, string title) =>
        _marks.Add(new Disc(X(at.X), Y(at.Y), radius) { Fill = colour, Opacity = 0.85, Hint = title });

    public void Ring(Colour colour, (double X, double Y) at, double radius, string title) =>
        _marks.Add(new Disc(X(at.X), Y(at.Y), radius) { Stroke = colour, Hint = title });

    /// <summary>One of very many dots. One that an earlier one would hide is left out, which bounds the size of the chart.</summary>
    public void CrowdedDot(Colour colour, (double X, double Y) at, int? set = null)
    {
        if (_taken.Add(((int)(X(at.X) / 2), (int)(Y(at.Y) / 2), colour)))
        {
            _marks.Add(new Disc(X(at.X), Y(at.Y), set is null ? 1.4 : 2.2) { Fill = colour, Opacity = set is null ? 0.85 : 0.6, Set = set });
        }
    }

    /// <summary>Names a point, if there is room near it once all marks are drawn.</summary>
    public void Name((double X, double Y) at, string text) => _names.Add(((X(at.X), Y(at.Y)), text));

    /// <summary>A label beside a point, on the side that has more room.</summary>
    public void Label(Colour colour, (double X, double Y) at, string text)
    {
        var toLeft = x.Share(at.X) > 0.5;
        _marks.Add(new Words(X(at.X) + (toLeft ? -6 : 6), Y(at.Y) - 5, text, toLeft ? Anchor.End : Anchor.Start) { Fill = colour, IsBold = true });
    }

    public Figure Figure(string title, string caption, IEnumerable<LegendEntry>? legend = null)
    {
        var picture = new Picture(Width) { Height = Height };
        foreach (var (value, label) in y.Ticks())
        {
            picture.Line(Colour.Rule, 1, (_left, Y(value)), (Right, Y(value)));
            picture.Add(new Words(_left - 6, Y(value) + 4, label, Anchor.End));
        }

        x.DrawBelow(picture, _left, Right, Bottom);
        picture.Add(new Words(14, (Top + Bottom) / 2, Lettering.Fit(y.Title, Bottom + Top), Anchor.Middle) { IsUpright = true });
        picture.Shapes.AddRange(_marks.Shapes);
        PointLabels.Add(picture, new Box(_left + 2, 2, Width - _left - 4, Bottom - 4), _names);
        picture.AddLegend(legend ?? []);
        return new(title, caption, picture);
    }

    private double X(double value) => _left + ((Right - _left) * x.Share(value));

    private double Y(double value) => Bottom - ((Bottom - Top) * y.Share(value));

    private (double X, double Y)[] Points(IEnumerable<(double X, double Y)> points) => [.. points.Select(point => (X(point.X), Y(point.Y)))];
}
