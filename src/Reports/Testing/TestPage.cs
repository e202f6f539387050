using Widemean.Numerics;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Testing;
using Widemean.Reports.Drawing;
using Widemean.Reports.Html;
using Widemean.Reports.Sets;
using Widemean.Reports.Writing;
using static Widemean.Reports.Html.Phrases;

namespace Widemean.Reports.Testing;

/// <summary>The report of a test of all features at once.</summary>
internal static class TestPage
{
    private const double Level = 0.05;

    public static ReportPage Of(TestReport report) => new(
        "Test of all features",
        Answer(report),
        $"""
        The test asks whether the mean of any of the {Wording.Count(report.Features, "feature")} changed at all, and the answer is at level 0.05.
        A small p-value says neither that many changed nor that the change is large; a large one does not show that none did. {Agreement(report.Results)}
        """,
        $"""
        {HtmlReport.Fact("Compared", $"{TestWriter.Heading(report)}")}
        {DroppedFact(report.Dropped, "feature")}
        """,
        report.Figures is { } figures ? Figures(report, figures) : Markup.Of($"{Results(report)}{NoFigures}"));

    private static Markup Answer(TestReport report)
    {
        var first = report.Results[0];
        var opening = first.PValue <= Level ? "The mean" : "There is no clear evidence that the mean";
        var part = first is { CarriedBy: { } carrier, PValue: <= Level } ? $", carried by its {carrier} part" : "";
        Markup aside = $"""<span class="aside">({first.Method} test, <span class="number">p = {P(first.Log10P)}</span>{part}).</span>""";
        return $"{opening} {Claim(report.Design, plural: false)} {aside}";
    }

    private static string Agreement(IReadOnlyList<TestResult> results) => results.Count == 1
        ? ""
        : $"The answer is that of the first method; {results.Count(result => result.PValue <= Level)} of the {results.Count} methods give p ≤ 0.05.";

    private static Markup Figures(TestReport report, TestFigures figures)
    {
        Figure Density(NullCurve curve) => TestCharts.Density(curve, report.Results.First(result => result.Method == curve.Method));

        // A method may have no curve, and the first place is that of the method that gives the answer.
        var first = figures.Curves.Count(curve => curve.Method == report.Results[0].Method);
        Markup others = $"""<h2>The other methods' statistics</h2><section class="charts many">{Markup.Each(figures.Curves.Skip(first), Density)}</section>""";
        return $"""
            <section class="charts">{Markup.Each(figures.Curves.Take(first), Density)}{TestCharts.Components(report.Design, figures)}</section>
            {Results(report)}
            {TopFeatures(report.Design, figures)}
            {Markup.If(figures.Curves.Length > first, others)}
            """;
    }

    private static Markup Results(TestReport report)
    {
        var permuted = report.Results.Any(result => result.Permutation is not null);
        var permutation = Markup.If(permuted, $"<th>Permutation p<span class='wide'> ± s.e.</span></th>");
        var rows = Markup.Each(report.Results, result => $"""
            <tr><td class="text"><b>{result.Method}</b><span class="quiet">{MethodCatalog.Find(result.Method).Info.Name}</span></td>
            <td>{Minus(NumberText.Short(result.Statistic))}</td><td>{P(result.Log10P)}</td>
            {Markup.If(permuted, $"<td>{Permuted(result.Permutation)}</td>")}
            <td class="text quiet wide">{Details(result)}</td></tr>
            """);
        return $"""
            <section class="card" id="results"><h2>Results</h2>
            {Table($"""<th class="text">Method</th><th>Statistic</th><th>p-value</th>{permutation}<th class="text wide">Details</th>""", rows)}
            </section>
            """;
    }

    private static string Permuted(PermutationResult? result) =>
        result is null ? "" : $"{NumberText.Short(result.PValue, 3)} ± {NumberText.Short(result.StandardError, 2)}";

    private static string Details(TestResult result) =>
        string.Join(", ", result.Details.Select(detail => $"{detail.Key} {Minus(NumberText.Short(detail.Value, 3))}"));

    private static Markup TopFeatures(DesignSummary design, TestFigures figures)
    {
        var top = figures.Top;
        var map = HeatMap.Draw("", design, figures.Samples, [.. top.Select(feature => (feature.Id, (ReadOnlyMemory<byte>)feature.Levels))]);
        var measure = design.Kind == "many-groups" ? "(Cohen's f)" : "";
        Markup head = $"""<th class="text">Feature</th><th>Effect</th><th>Explained</th><th>p-value</th>""";
        var rows = Markup.Each(top, feature => $"""
            <tr><td class="text">{feature.Id}</td><td>{(feature.Effect is { } effect ? Minus(NumberText.Fixed(effect, 2)) : "∞")}</td>
            <td>{Percent(feature.Explained)}</td><td>{(feature.Log10P is { } log10P ? P(log10P) : default)}</td></tr>
            """);
        return $"""
            <section class="card" id="top"><h2>The features that differ most</h2>
            <p class="quiet">Ranked by the share of their variation that the comparison explains. An effect is in residual standard deviations
            {measure} and a p-value is that of the feature's own F test. Neither is adjusted for this selection, so both flatter.</p>
            <div class="halves">{Table(head, rows)}{new Figure("Heat map", HeatData.Caveats(design, figures.Samples.Length), map)}</div>
            </section>
            """;
    }
}
