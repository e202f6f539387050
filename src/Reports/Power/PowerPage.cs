using Widemean.Numerics;
using Widemean.Reports.Html;
using Widemean.Reports.Writing;
using static Widemean.Reports.Html.Phrases;

namespace Widemean.Reports.Power;

/// <summary>The report of power and sample size by formula.</summary>
internal static class PowerPage
{
    public static ReportPage Of(PowerReport report)
    {
        var grid = new CellGrid(report.SettingNames, [.. report.Results.Select(result => result.Settings)]);
        var first = report.Results[0];
        var cell = grid.Describe(first.Settings);
        var wanted = Rate(report.WantedPower);
        Markup needs = first.CorrectedSizes.Count > 0
            ? Markup.Of($"For {wanted} power, {first.Method} needs <em>{Sizes(first.CorrectedSizes)}</em> samples")
            : $"No sample size gives {first.Method} {wanted} power";
        return new(
            "Power and sample size",
            $"""{needs} <span class="aside">at level {NumberText.Exact(first.Alpha)}{(cell.Length > 0 ? $", in the first cell ({cell})" : "")}.</span>""",
            $"""
            These figures come from formulas, corrected for a skewed null distribution; the papers' asymptotic ones, beside them, promise too much
            where the effective degrees of freedom are few. {(cell.Length == 0 ? "Repeat --sizes to get curves." : "")}
            """,
            $"""
            {HtmlReport.Fact("Planned", $"{PowerWriter.Heading(report)}")}
            {Markup.If(grid.Shared.Length > 0, HtmlReport.Fact("Settings", $"{grid.Shared}"))}
            """,
            $"""
            {(cell.Length == 0 ? default : grid.PowerCurves(
                [.. report.Results.Select(result => new CellPower(result.Settings, result.Method, result.Alpha, result.CorrectedPower, 0))],
                "The dashed line is the wanted power.",
                report.WantedPower))}
            {Results(report.Results, [.. Columns(grid), .. PowerWriter.Theory(report, value => NumberText.Short(value, 3))])}
            """);
    }

    private static string Sizes(IReadOnlyList<int> sizes) => sizes.Count > 0 ? string.Join(" + ", sizes.Select(size => NumberText.Exact(size))) : "none";

    private static Column<PowerResult>[] Columns(CellGrid grid) =>
    [
        .. grid.Columns<PowerResult>(result => result.Settings),
        new("Method", result => result.Method, IsText: true),
        new("Level", result => NumberText.Exact(result.Alpha)),
        new("Power", result => Rate(result.CorrectedPower)),
        new("Samples needed", result => Sizes(result.CorrectedSizes)),
        new("Asymptotic power", result => Rate(result.Power)),
        new("Asymptotic samples", result => Sizes(result.NeededSizes)),
        new("df", result => NumberText.Short(result.Df, 3)),
    ];
}
