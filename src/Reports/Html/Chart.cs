namespace Widemean.Reports.Html;

/// <summary>Draws marks in the units of two axes, as SVG. The style sheet gives each class its colour.</summary>
internal sealed class Chart(Axis x, Axis y)
{
    private const double Width = 360, Height = 250, Top = 12, Right = Width - 14, Bottom = Height - 42;
    private const int Colours = 8;

    private readonly double _left = y.HasTicks ? 30 + (6.2 * y.Ticks().Select(tick => tick.Label.Length).DefaultIfEmpty().Max()) : 26;
    private readonly List<Markup> _marks = [];
    private readonly HashSet<(int, int, string)> _taken = [];
    private readonly List<(double X, double Y)> _labelled = [];

    /// <summary>The class of the colour of a group or a method.</summary>
    public static string Colour(int index) => $"c{index % Colours}";

    public static Markup Legend(IEnumerable<(string Style, string Name)> entries) =>
        $"""<ul class="legend">{Markup.Each(entries, entry => $"""<li><i class="{entry.Style}"></i>{entry.Name}</li>""")}</ul>""";

    public void Line(string style, params IEnumerable<(double X, double Y)> points) =>
        _marks.Add($"""<polyline class="line {style}" points="{Points(points)}"/>""");

    public void Area(string style, IEnumerable<(double X, double Y)> outline) => _marks.Add($"""<polygon class="area {style}" points="{Points(outline)}"/>""");

    public void Bar(string style, double from, double to, double height, string title)
    {
        Markup box = $"x=\"{X(from) + 0.5}\" y=\"{Y(height)}\" width=\"{X(to) - X(from) - 1}\" height=\"{Bottom - Y(height)}\"";
        _marks.Add($"""<rect class="{style}" {box}><title>{title}</title></rect>""");
    }

    public void Dot(string style, (double X, double Y) at, double radius, string title) =>
        _marks.Add($"""<circle class="dot {style}" cx="{X(at.X)}" cy="{Y(at.Y)}" r="{radius}"><title>{title}</title></circle>""");

    /// <summary>One of a screen's sets. A dot that an earlier one would hide is left out, which bounds the size of the chart.</summary>
    public void SetDot(string style, (double X, double Y) at, int rank)
    {
        if (_taken.Add(((int)(X(at.X) / 2), (int)(Y(at.Y) / 2), style)))
        {
            _marks.Add($"""<circle class="dot {style}" cx="{X(at.X)}" cy="{Y(at.Y)}" r="2.2" data-set="{rank}"/>""");
        }
    }

    /// <summary>One of very many dots, likewise left out where it would be hidden.</summary>
    public void CrowdedDot(string style, (double X, double Y) at)
    {
        if (_taken.Add(((int)(X(at.X) / 2), (int)(Y(at.Y) / 2), style)))
        {
            _marks.Add($"""<circle class="dot {style}" cx="{X(at.X)}" cy="{Y(at.Y)}" r="1.4"/>""");
        }
    }

    /// <summary>A label, unless it would run into an earlier one of these.</summary>
    public void LabelIfFree(string style, (double X, double Y) at, string text)
    {
        if (_labelled.TrueForAll(other => Math.Abs(other.X - X(at.X)) > 70 || Math.Abs(other.Y - Y(at.Y)) > 11))
        {
            _labelled.Add((X(at.X), Y(at.Y)));
            Label(style, at, text);
        }
    }

    /// <summary>A label beside a point, on the side that has more room.</summary>
    public void Label(string style, (double X, double Y) at, string text)
    {
        var toLeft = x.Share(at.X) > 0.5;
        _marks.Add(
            $"""<text class="label {style}" x="{X(at.X) + (toLeft ? -6 : 6)}" y="{Y(at.Y) - 5}" text-anchor="{(toLeft ? "end" : "start")}">{text}</text>""");
    }

    public Markup Figure(string title, string caption, Markup legend = default) => $"""
        <figure class="card"><h3>{title}</h3>
        <svg viewBox="0 0 {Width} {Height}" role="img" aria-label="{title}">
        {Markup.Each(y.Ticks(), tick => GridLine(Y(tick.Value), tick.Label))}
        {Markup.Each(x.Ticks(), tick => Tick(X(tick.Value), tick.Label))}
        <path class="axis" d="M{_left} {Bottom}H{Right}"/>
        <text x="{(_left + Right) / 2}" y="{Height - 6}" text-anchor="middle">{x.Title}</text>
        <text transform="translate(12 {(Top + Bottom) / 2}) rotate(-90)" text-anchor="middle">{y.Title}</text>
        {Markup.Each(_marks, mark => mark)}
        </svg>{legend}<figcaption>{caption}</figcaption></figure>
        """;

    private static Markup Tick(double at, string label) =>
        $"""<path class="axis" d="M{at} {Bottom}v4"/><text x="{at}" y="{Bottom + 17}" text-anchor="middle">{label}</text>""";

    private Markup GridLine(double at, string label) =>
        $"""<path class="grid" d="M{_left} {at}H{Right}"/><text x="{_left - 6}" y="{at + 4}" text-anchor="end">{label}</text>""";

    private double X(double value) => _left + ((Right - _left) * x.Share(value));

    private double Y(double value) => Bottom - ((Bottom - Top) * y.Share(value));

    private Markup Points(IEnumerable<(double X, double Y)> points) => Markup.Each(points, point => $"{X(point.X)},{Y(point.Y)} ");
}
