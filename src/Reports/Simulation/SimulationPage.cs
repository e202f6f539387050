using Widemean.Numerics;
using Widemean.Reports.Drawing;
using Widemean.Reports.Html;
using Widemean.Reports.Writing;
using static Widemean.Reports.Html.Phrases;

namespace Widemean.Reports.Simulation;

/// <summary>The report of a simulation.</summary>
internal static class SimulationPage
{
    private const string PowerNote = "Bands span two standard errors. A method that rejects too often when nothing differs has its power flattered.";
    private const string SizeNote = "These are the cells in which nothing differs. A method that holds its level follows the dashed line.";

    // More curves than there are colours cannot be told apart.
    private const int MostCurves = 8;

    public static ReportPage Of(SimulationReport report)
    {
        var grid = new CellGrid(report.SettingNames, [.. report.Results.Select(result => result.Settings)]);
        var sizes = report.Results.Where(result => result.IsNull).ToList();
        List<CellPower> powers = [.. report.Results.Where(result => !result.IsNull)
            .Select(result => new CellPower(result.Settings, result.Method, result.Alpha, result.Rate, result.StandardError))];
        var charts = new StudyCharts(report, grid);
        Markup figures = report.Along is { } along ? charts.Curves(along) : Markup.Of($"""
            {charts.Histograms()}
            {(sizes.Count > 0 ? Sizes(sizes, grid) : default)}
            {(powers.Count > 0 ? grid.PowerCurves(powers, PowerNote) : default)}
            """);
        return new(
            "Simulation",
            sizes.Count > 0 ? SizeAnswer(report) : PowerAnswer(powers),
            $"Each rate is the share of simulated data sets that a method rejected, so it carries a standard error. {Agreement(report)}",
            $"""
            {HtmlReport.Fact("Simulated", $"{SimulationWriter.Heading(report)}")}
            {Markup.If(grid.Shared.Length > 0, HtmlReport.Fact("In all cells", $"{grid.Shared}"))}
            """,
            $"""
            {figures}
            {Results(report.Results, Columns(grid))}
            """);
    }

    private static Markup SizeAnswer(SimulationReport report)
    {
        var alpha = report.SizeErrors[0].Alpha;
        var errors = report.SizeErrors.Where(error => error.Alpha == alpha).OrderBy(error => error.Percent).ToList();
        var standing = errors.Count > 1 ? $"closest to level {NumberText.Exact(alpha)}, on average off" : $"on average off level {NumberText.Exact(alpha)}";
        var others = errors.Count > 1 ? $"; {errors[^1].Method} is furthest, off by {Percent(errors[^1].Percent / 100)}" : "";
        return $"""
            The false-positive rate of <em>{errors[0].Method}</em> is {standing}
            by {Percent(errors[0].Percent / 100)} of it<span class="aside">{others}.</span>
            """;
    }

    private static Markup PowerAnswer(List<CellPower> powers)
    {
        var means = powers.Where(power => power.Alpha == powers[0].Alpha)
            .GroupBy(power => power.Method, (method, own) => (Method: method, Power: own.Average(cell => cell.Power))).ToList();
        var best = means.MaxBy(mean => mean.Power);
        return $"""
            <em>{best.Method}</em> has {(means.Count > 1 ? "the most power, " : "a power of ")}{Percent(best.Power)}
            <span class="aside">on average over the cells at level {NumberText.Exact(powers[0].Alpha)}.</span>
            """;
    }

    private static string Agreement(SimulationReport report) => report.Results.Count(result => result.Published is not null) is > 0 and var compared
        ? $"More than 3 combined standard errors from the published figure: " +
            $"{NumberText.Exact(report.Results.Count(result => result.Z is < -3 or > 3))} of {Wording.Count(compared, "rate")}."
        : "";

    private static Markup Sizes(List<SimulationResult> sizes, CellGrid grid)
    {
        string Describe(SimulationResult result) => $"{grid.Describe(result.Settings)}: {Rate(result.Rate, result.StandardError)}".TrimStart(':', ' ');

        var cells = sizes.Select(result => grid.Describe(result.Settings)).Distinct().ToList();
        var levels = RateCharts.Shares("Nominal level", sizes.Select(result => result.Alpha));
        var rates = RateCharts.Shares("False-positive rate", sizes.SelectMany(result => new[] { result.Alpha, result.Rate }));
        var highest = sizes.GroupBy(result => result.Alpha)
            .ToDictionary(level => level.Key, level => level.Max(result => Math.Max(result.Rate, result.Published?.Rate ?? 0)));
        var charts = highest.Count > 1 && cells.Count <= MostCurves
            ? Markup.Each(sizes.GroupBy(result => result.Method), method => RateCharts.AgainstLevel(
                method.Key,
                "Bands span two standard errors. A rate of zero lies on the floor.",
                levels,
                rates,
                method.GroupBy(result => cells.IndexOf(grid.Describe(result.Settings)), (cell, own) =>
                    (Colour.Series(cell), own.Select(result => new RatePoint(result.Alpha, result.Rate, result.StandardError, Describe(result))))),
                cells.Count > 1 ? cells.Select((cell, index) => new LegendEntry(Colour.Series(index), cell)) : null))
            : Markup.Each(
                sizes.GroupBy(result => (result.Alpha, result.Method)).OrderByDescending(own => own.Key.Alpha),
                own => RateCharts.ByCell([.. own], highest[own.Key.Alpha], Describe));
        return $"""
            <div><h2>False positives against the nominal level</h2><p class="quiet">{SizeNote}</p></div>
            <section class="charts many">{charts}</section>
            """;
    }

    private static Column<SimulationResult>[] Columns(CellGrid grid) =>
    [
        .. grid.Columns<SimulationResult>(result => result.Settings),
        new("Method", result => result.Method, IsText: true),
        new("Level", result => NumberText.Exact(result.Alpha)),
        new("False positives", result => result.IsNull ? Rate(result.Rate, result.StandardError) : ""),
        new("Power", result => result.IsNull ? "" : Rate(result.Rate, result.StandardError)),
        new("Published", result => result.Published is { } paper ? Rate(paper.Rate) : ""),
        new("z", result => result.Z is { } z ? Minus(NumberText.Fixed(z, 1)) : ""),
    ];
}
