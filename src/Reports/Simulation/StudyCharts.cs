using Widemean.Numerics;
using Widemean.Reports.Drawing;
using Widemean.Reports.Html;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Simulation;

/// <summary>The figures that a scenario asks for: curves along one of its settings, and the distributions of the statistics.</summary>
internal sealed class StudyCharts(SimulationReport report, CellGrid grid)
{
    private const int MostCharts = 48;

    // What does not depend on the level is drawn for the first.
    private readonly List<SimulationResult> _once = [.. report.Results.Where(result => result.Alpha == report.Results[0].Alpha)];
    private readonly List<string> _methods = [.. report.Results.Select(result => result.Method).Distinct()];

    public Markup Curves(string along)
    {
        var rates = Markup.Each(
            report.Results.GroupBy(result => result.Alpha),
            level => Panels(level, along, $"Rejections at level {NumberText.Exact(level.Key)}", level.Key, result => (result.Rate, result.StandardError)));
        var summarised = _once.FindAll(result => result.Statistic is not null);
        var isOfSizes = summarised.Count == 0 && _once.TrueForAll(result => result.IsNull);
        var df = Panels(_once.Where(result => isOfSizes && result.MeanDf > 0), along, "Mean degrees of freedom", null, result => (result.MeanDf!.Value, 0));
        var bias = Panels(summarised, along, "Mean over standard deviation", 0, result => (result.Statistic!.Bias, 0));
        var variance = Panels(summarised, along, "Estimated over true variance", 1, result => (result.Statistic!.VarianceRatio, 0));
        return $"""
            <div><h2>Along {along}</h2><p class="quiet">Bands span two standard errors. A dashed line is the right value where nothing differs.</p></div>
            <section class="charts many">{bias}{variance}{rates}{df}</section>
            """;
    }

    public Markup Histograms()
    {
        var summarised = _once.FindAll(result => result.Statistic is not null);
        var cut = summarised.Count > MostCharts ? $"These are the first {MostCharts} of {Wording.Count(summarised.Count, "chart")}." : "";
        return Markup.If(summarised.Count > 0, $"""
            <div><h2>The statistics</h2><p class="quiet">The dashed curve is the standard normal density that each method assumes. {cut}</p></div>
            <section class="charts many">{Markup.Each(summarised.Take(MostCharts), Histogram)}</section>
            """);
    }

    private Figure Histogram(SimulationResult result)
    {
        static double Edge(int bin) => (bin - (StatisticSummary.Bins / 2)) * StatisticSummary.BinWidth;

        var density = result.Statistic!.Density;
        var filled = Enumerable.Range(0, density.Count).Where(bin => density[bin] > 0).ToList();
        var x = Axis.Around("z", [-4, 4, .. filled.Select(Edge)]);
        var chart = new Chart(x, Axis.Around("Density", [0, 0.4, .. density]));
        filled.ForEach(bin =>
            chart.Bar(Colour.Null, Edge(bin), Edge(bin + 1), density[bin], $"{NumberText.Exact(Edge(bin))} to {NumberText.Exact(Edge(bin + 1))}"));
        chart.Guide(Enumerable.Range(-40, 81).Select(step => (step / 10.0, Math.Exp(-step * step / 200.0) / Math.Sqrt(2 * Math.PI))));
        var outside = 1 - (density.Sum() * StatisticSummary.BinWidth);
        return chart.Figure(result.Method, $"{grid.Describe(result.Settings)} {(outside > 0.001 ? $"({Phrases.Rate(outside)} lie beyond ±12)" : "")}");
    }

    private Markup Panels(IEnumerable<SimulationResult> results, string along, string title, double? guide, Func<SimulationResult, (double Y, double Error)> of)
    {
        Figure Panel(IGrouping<string, SimulationResult> panel)
        {
            double X(SimulationResult result) => grid.Number(result.Settings, along);

            var x = Axis.Around(along, panel.Select(X));
            var chart = new Chart(x, Axis.Around(title, [0, guide ?? 0, .. panel.Select(result => of(result).Y)]));
            if (guide is { } height)
            {
                chart.Guide((x.From, height), (x.To, height));
            }

            var curves = panel.OrderBy(X).GroupBy(result => result.Method).ToList();
            foreach (var curve in curves)
            {
                var colour = Colour.Series(_methods.IndexOf(curve.Key));
                IEnumerable<(double, double)> Shifted(double errors) => curve.Select(result => (X(result), of(result).Y + (errors * of(result).Error)));

                chart.Area(colour, [.. Shifted(-2), .. Shifted(2).Reverse()]);
                chart.Line(colour, Shifted(0));
                curve.ToList().ForEach(result => chart.Dot(colour, (X(result), of(result).Y), 2.5, $"{curve.Key}: {NumberText.Short(of(result).Y, 3)}"));
            }

            return chart.Figure(title, panel.Key, curves.Select(curve => new LegendEntry(Colour.Series(_methods.IndexOf(curve.Key)), curve.Key)));
        }

        return Markup.Each(results.GroupBy(result => grid.DescribeBeside(result.Settings, along)).Take(MostCharts), Panel);
    }
}
