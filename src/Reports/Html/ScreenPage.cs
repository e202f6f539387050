using System.Globalization;
using System.Text.Json;
using Widemean.Numerics;
using Widemean.Reports.Writing;
using static Widemean.Reports.Html.Phrases;

namespace Widemean.Reports.Html;

/// <summary>The report of a screen. The script builds its table a page at a time, so that it stays quick however many sets there are.</summary>
internal static class ScreenPage
{
    private const int MostSkippedListed = 200;

    public static ReportPage Of(ScreenReport report)
    {
        var hits = report.Sets.Count(ScreenCharts.IsHit);
        var leads = report.Figures?.Leads.Distinct().Count() ?? hits;
        return new(
            "Gene-set screen",
            $"""
            {(hits == 0 ? "None" : hits.ToString("N0", CultureInfo.InvariantCulture))} of {Wording.Count(report.Sets.Count, "gene set")} {Claim(report.Design, plural: hits > 1)}
            <span class="aside">at a false discovery rate of 5%.</span>
            """,
            $"""
            {(leads < hits ? $"The hits overlap, and fall under {Wording.Count(leads, "lead set")}." : "")}
            Each test asks whether a set changed at all, not whether it changed more than other genes did:
            where many genes change, even a random set can come out significant.
            """,
            $"""
            {HtmlReport.Fact("Compared", $"{ScreenWriter.Heading(report)}{(report.Permutations > 0 ? "; " + Wording.Count(report.Permutations, "permutation") : "")}")}
            {HtmlReport.Fact("Dropped", Skipped(report))}
            """,
            $"""
            <section class="charts">{ScreenCharts.Volcano(report)}{ScreenCharts.Quantiles(report.Sets)}{ScreenCharts.Histogram(report.Sets)}</section>
            {Sets(report, grouped: leads < hits)}
            {Markup.If(report.Figures is null, NoFigures)}
            """)
        { Data = json => WriteData(report, json) };
    }

    private static Markup Skipped(ScreenReport report)
    {
        var (skipped, rows) = (report.Skipped, Dropped(report.Dropped, "feature"));
        return skipped.Count == 0 ? Markup.Of($"{rows}") : $"""
            <details><summary>{Wording.Count(skipped.Count, "set")}{(report.Dropped is { Missing: 0, Constant: 0 } ? "" : "; " + rows)}</summary>
            <ul class="skipped">{Markup.Each(skipped.Take(MostSkippedListed), set => $"<li>{set.Set}: {set.Reason}</li>")}
            {Markup.If(skipped.Count > MostSkippedListed, $"<li>and {Wording.Count(skipped.Count - MostSkippedListed, "more set")}</li>")}</ul></details>
            """;
    }

    private static Markup Sets(ScreenReport report, bool grouped) => $"""
        <section class="card" id="sets"><div class="toolbar"><h2>Gene sets</h2>
        {Markup.If(grouped, $"""<label><input type="checkbox" id="grouped" checked> Group overlapping hits</label>""")}
        <input type="search" id="search" placeholder="Search sets and drivers" aria-label="Search sets and drivers"></div>
        <noscript><p>The table needs JavaScript.</p></noscript>
        {Table(
            $"""
            {Head("name", "Set", "text")}{Head("size", "Genes", "wide")}{Head("p", "p-value", "wide")}{Head("fdr", "FDR")}
            {Markup.If(report.Permutations > 0, $"{Head("permutation", "Perm. p", "wide")}{Head("fwer", "FWER", "wide")}")}
            {Head("effect", "Effect")}<th class="text wide">Drivers</th>
            """,
            default)}
        <div class="pager"><span id="shown" class="quiet" role="status"></span><button id="previous">Previous</button><button id="next">Next</button></div>
        <p class="quiet">Drivers are the fewest genes, ten at most, that carry half of a set's effect.
        {(grouped ? "A hit stands under a more significant lead when they share at least half the genes of the smaller." : "")}</p>
        </section>
        """;

    private static Markup Head(string key, string title, string style = "") => $"""<th class="{style}" data-key="{key}"><button>{title}</button></th>""";

    // A set is an array, and its drivers are places in one list, which keeps 20,000 sets to a few megabytes.
    private static void WriteData(ScreenReport report, Utf8JsonWriter json)
    {
        var (drivers, leads) = (new OrderedDictionary<string, int>(), report.Figures?.Leads ?? []);
        json.WriteStartArray("sets");
        foreach (var (rank, set) in report.Sets.Index())
        {
            json.WriteStartArray();
            json.WriteStringValue(set.Set);
            json.WriteStringValue(ScreenWriter.Describe(set));
            json.WriteStartArray();
            foreach (var driver in set.Drivers)
            {
                drivers.TryAdd(driver, drivers.Count);
                json.WriteNumberValue(drivers[driver]);
            }

            json.WriteEndArray();
            double[] permuted = report.Permutations > 0 ? [Math.Log10(set.PPermutation ?? 1), Math.Log10(set.PFwer ?? 1)] : [];
            foreach (var number in (double[])[rank < leads.Length ? leads[rank] : rank, set.Size, set.Listed, set.Log10P, set.Log10Fdr, set.Effect, set.Up ?? 0, .. permuted])
            {
                json.WriteNumberValue(Math.Round(number, 6));
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.WriteStrings("drivers", drivers.Keys);
        json.WriteBoolean("directed", report.Sets[0].Up is not null);
        if (report.Figures is { } figures)
        {
            HeatData.Write(json, report.Design, figures.Samples, figures.Genes, figures.Levels);
        }
    }
}
