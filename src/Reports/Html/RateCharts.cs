using Widemean.Numerics;
using Widemean.Reports.Drawing;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Html;

/// <summary>A rate of rejection at some value of a setting or level.</summary>
internal sealed record RatePoint(double X, double Rate, double Error, string Title)
{
    public double Low => Math.Max(0, Rate - (2 * Error));

    public double High => Math.Min(1, Rate + (2 * Error));
}

/// <summary>The charts of rates, each with a band of two standard errors.</summary>
internal static class RateCharts
{
    /// <summary>A logarithmic axis from one power of ten to another that holds these shares; zeros lie on its floor.</summary>
    public static Axis Shares(string title, IEnumerable<double> shares)
    {
        var logarithms = shares.Where(share => share > 0).Select(Math.Log10).ToList();
        return new(title, Math.Floor(logarithms.Min() - 0.01), Math.Min(0, Math.Ceiling(logarithms.Max() + 0.01))) { OfLogarithms = true };
    }

    /// <summary>False-positive rates against the nominal level, which is each point's X.</summary>
    public static Figure AgainstLevel(
        string title, string caption, Axis levels, Axis rates, IEnumerable<(Colour, IEnumerable<RatePoint>)> curves, IEnumerable<LegendEntry>? legend = null)
    {
        var chart = new Chart(levels, rates);
        var from = Math.Max(levels.From, rates.From);
        var to = Math.Min(levels.To, rates.To);
        chart.Guide((from, from), (to, to));
        foreach (var (colour, points) in curves)
        {
            Draw(chart, colour, points, Math.Log10, Math.Log10);
        }

        return chart.Figure(title, caption, legend);
    }

    /// <summary>A power curve for each method.</summary>
    public static Figure Power(string title, string caption, Axis x, IEnumerable<IGrouping<string, RatePoint>> methods, double? wanted = null)
    {
        var chart = new Chart(x, new("Power", 0, 1));
        var curves = methods.ToList();
        if (wanted is { } goal)
        {
            chart.Guide((x.From, goal), (x.To, goal));
        }

        foreach (var (index, curve) in curves.Index())
        {
            Draw(chart, Colour.Series(index), curve, value => x.OfLogarithms ? Math.Log10(value) : value, rate => rate);
        }

        return chart.Figure(title, caption, curves.Select((curve, index) => new LegendEntry(Colour.Series(index), curve.Key)));
    }

    /// <summary>One method's false-positive rate in each cell, against the band in which chance would keep it.</summary>
    public static Figure ByCell(IReadOnlyList<SimulationResult> cells, double highest, Func<SimulationResult, string> describe)
    {
        var alpha = cells[0].Alpha;
        var end = cells.Count + 0.5;
        var error = 2 * Math.Sqrt(alpha * (1 - alpha) / cells[0].Replicates);
        var chart = new Chart(
            new("Cells, in the order of the table", 0.5, end) { HasTicks = false }, Axis.Around("False-positive rate", [0, highest, 1.5 * (alpha + error)]));
        chart.Area(Colour.Null, [(0.5, alpha - error), (end, alpha - error), (end, alpha + error), (0.5, alpha + error)]);
        chart.Guide((0.5, alpha), (end, alpha));
        var radius = cells.Count > 40 ? 2.2 : 3.5;
        foreach (var (index, cell) in cells.Index())
        {
            if (cell.Published is { } paper)
            {
                chart.Ring(Colour.Caution, (index + 1, paper.Rate), radius, $"Published: {Phrases.Rate(paper.Rate)}");
            }

            chart.Dot(Colour.Hit, (index + 1, cell.Rate), radius, describe(cell));
        }

        return chart.Figure(
            cells[0].Method,
            $"A method that holds level {NumberText.Exact(alpha)} has about 19 in 20 of its dots in the band.",
            cells.Any(cell => cell.Published is not null) ? [new(Colour.Hit, "simulated"), new(Colour.Caution, "published") { IsHollow = true }] : []);
    }

    private static void Draw(Chart chart, Colour colour, IEnumerable<RatePoint> points, Func<double, double> x, Func<double, double> y)
    {
        var curve = points.OrderBy(point => point.X).ToList();
        (double, double)[] band = [.. curve.Select(point => (x(point.X), y(point.Low))), .. curve.Select(point => (x(point.X), y(point.High))).Reverse()];
        chart.Area(colour, band);
        chart.Line(colour, curve.Count == 1 ? band : curve.Select(point => (x(point.X), y(point.Rate))));
        curve.ForEach(point => chart.Dot(colour, (x(point.X), y(point.Rate)), 3, point.Title));
    }
}
