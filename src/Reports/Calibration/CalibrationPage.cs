using Widemean.Numerics;
using Widemean.Numerics.Populations;
using Widemean.Reports.Drawing;
using Widemean.Reports.Html;
using Widemean.Reports.Writing;
using static Widemean.Reports.Html.Phrases;

namespace Widemean.Reports.Calibration;

/// <summary>The report of a calibration on a user's own data.</summary>
internal static class CalibrationPage
{
    public static ReportPage Of(CalibrationReport report)
    {
        var methods = report.Results.GroupBy(result => result.Method).ToList();
        var levels = RateCharts.Shares("Nominal level", report.Results.Select(result => result.Alpha));
        var rates = RateCharts.Shares("False-positive rate", report.Results.SelectMany(result => new[] { result.Alpha, result.Size ?? result.Rate }));
        var charts = Markup.Each(methods, method => RateCharts.AgainstLevel(
            method.Key,
            string.Join("; ", method.GroupBy(result => result.Verdict).Select(same => $"{same.Key} at {string.Join(", ", same.Select(Level))}")) + ".",
            levels,
            rates,
            [(method.Any(IsLiberal)
                ? Colour.Up
                : Colour.Hit, method.Select(result => Point(result, result.Size ?? result.Rate, result.Size is null ? result.StandardError : 0)))]));
        return new(
            "Calibration",
            Answer(methods),
            $"{report.Advice}",
            $"""
            {HtmlReport.Fact("Compared", $"{CalibrationWriter.Heading(report)}")}
            {DroppedFact(report.Dropped, "feature")}
            """,
            $"""
            {(report.Subsample > 0 ? Power(report, levels) : default)}
            <div><h2>False positives against the nominal level</h2><p class="quiet">A method that holds its level follows the dashed line.
            {(report.Subsample > 0 ? "" : "Bands span two standard errors.")} A rate of zero lies on the floor.</p></div>
            <section class="charts many">{charts}</section>
            {Results(report.Results, Columns(report))}
            """);
    }

    private static bool IsLiberal(CalibrationResult result) => result.Verdict == LevelVerdict.Liberal;

    private static string Level(CalibrationResult result) => NumberText.Exact(result.Alpha);

    private static RatePoint Point(CalibrationResult result, double rate, double error) =>
        new(result.Alpha, rate, error, $"{result.Method} at level {Level(result)}: {Rate(rate)}");

    private static Markup Answer(List<IGrouping<string, CalibrationResult>> methods)
    {
        var liberal = methods.Count(method => method.Any(IsLiberal));
        var subject = methods.Count == 1 ? methods[0].Key : $"{liberal} of {methods.Count} methods";
        return liberal > 0 ? Markup.Of($"On these data, <em>{subject}</em> {(liberal == 1 ? "gives" : "give")} too many false positives.")
            : methods.Exists(method => method.All(result => result.Verdict == LevelVerdict.Unclear))
                ? Markup.Of($"More replicates are needed to judge every method on these data.")
            : $"On these data, no method tried gave clearly too many false positives.";
    }

    private static Markup Power(CalibrationReport report, Axis levels)
    {
        Figure Chart(string title, string caption, Func<CalibrationResult, RatePoint?> point) =>
            RateCharts.Power(
                title, caption, levels, report.Results.Where(result => point(result) is not null).GroupBy(result => result.Method, result => point(result)!));

        var plain = Chart(
            $"Power with {report.Subsample} samples a group",
            "Bands span two standard errors. A liberal method's power is flattered.",
            result => Point(result, result.Rate, result.StandardError));
        var adjusted = Chart(
            "Power at equal false-positive rates",
            "Each method's critical value is set so that it holds the level.",
            result => result.AdjustedPower is { } power ? Point(result, power, 0) : null);
        return $"""
            <section class="charts">
            {plain}
            {adjusted}
            </section>
            """;
    }

    private static Column<CalibrationResult>[] Columns(CalibrationReport report) =>
    [
        new("Method", result => result.Method, IsText: true),
        new("Level", Level),
        new("Verdict", result => ModelParameter.Spell(result.Verdict), IsText: true),
        new("False positives", result => result.Size is { } size ? Rate(size) : Rate(result.Rate, result.StandardError)),
        new("Times the level", result => NumberText.Short(result.Ratio, 3)),
        new("Power", result => report.Subsample > 0 ? Rate(result.Rate, result.StandardError) : ""),
        new("Adjusted power", result => result.AdjustedPower is { } power ? Rate(power) : ""),
        new("Rejections", result => $"{NumberText.Exact(result.Rejections)} of {NumberText.Exact(result.Tests)}"),
    ];
}
