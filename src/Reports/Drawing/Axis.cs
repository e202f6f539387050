using System.Globalization;

namespace Widemean.Reports.Drawing;

/// <summary>The range of a chart in one direction, and its ticks.</summary>
internal sealed record Axis(string Title, double From, double To)
{
    /// <summary>Whether the values are base-10 logarithms, whose ticks show the powers.</summary>
    public bool OfLogarithms { get; init; }

    public bool HasTicks { get; init; } = true;

    /// <summary>An axis with a margin about the values, except below a least value of zero.</summary>
    public static Axis Around(string title, IEnumerable<double> values)
    {
        var all = values.DefaultIfEmpty().ToList();
        var least = all.Min();
        var most = all.Max();
        var margin = most - least > 1e-9 * Math.Abs(most) ? 0.06 * (most - least) : most == 0 ? 1 : Math.Abs(most) / 2;
        return new(title, least == 0 && most > 0 ? 0 : least - margin, most + margin);
    }

    public double Share(double value) => Math.Clamp((value - From) / (To - From), 0, 1);

    public IEnumerable<(double Value, string Label)> Ticks()
    {
        var rough = (To - From) / 6;
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step = Math.Max(OfLogarithms ? 1 : 0, power * (rough / power) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 });
        var first = Math.Ceiling((From / step) - 1e-9);
        return Enumerable.Range(0, HasTicks ? 7 : 0).Select(tick => ((first + tick) * step) + 0.0).Where(value => value <= To + (1e-9 * step))
            .Select(value => (value, Label(OfLogarithms ? Math.Pow(10, value) : value)));
    }

    /// <summary>Draws it as a line from left to right, with as many labels as fit, and its title 35 units below.</summary>
    public void DrawBelow(Picture picture, double left, double right, double y)
    {
        picture.Line(Colour.Quiet, 0.7, (left, y), (right, y));
        var ticks = Ticks().ToList();
        var room = ticks.Count > 1 ? (right - left) * (Share(ticks[1].Value) - Share(ticks[0].Value)) : right - left;
        var stride = (int)Math.Ceiling((6 + ticks.Select(tick => Lettering.Width(tick.Label)).DefaultIfEmpty().Max()) / Math.Max(1, room));
        foreach (var (place, (value, label)) in ticks.Index())
        {
            var x = double.Lerp(left, right, Share(value));
            picture.Line(Colour.Quiet, 0.7, (x, y), (x, y + 4));
            if (place % stride == 0)
            {
                picture.Add(new Words(Math.Min(x, picture.Width - 1 - (Lettering.Width(label) / 2)), y + 17, label, Anchor.Middle));
            }
        }

        picture.Add(new Words((left + right) / 2, y + 35, Lettering.Fit(Title, (2 * picture.Width) - left - right), Anchor.Middle));
    }

    private static string Label(double value) => (Math.Abs(value) is 0 or (>= 1e-3 and < 1e5)
        ? value.ToString("0.######", CultureInfo.InvariantCulture)
        : value.ToString("0.###e0", CultureInfo.InvariantCulture)).Replace('-', '−');
}
