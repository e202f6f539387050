using System.Text.Json;
using Widemean.Numerics;
using Widemean.Reports.Html;
using static Widemean.Reports.Html.Phrases;
using static Widemean.Reports.Html.SetTable;

namespace Widemean.Reports.Screening;

/// <summary>The report of a screen.</summary>
internal static class ScreenPage
{
    public static ReportPage Of(ScreenReport report)
    {
        var hits = report.Sets.Count(ScreenCharts.IsHit);
        var leads = report.Figures?.Leads.Distinct().Count() ?? hits;
        var permutations = report.Permutations > 0 ? "; " + Wording.Count(report.Permutations, "permutation") : "";
        var histogram = PValueCharts.Histogram([.. report.Sets.Select(set => set.PValue)], "set");
        return new(
            "Gene-set screen",
            $"""
            {Share(hits, report.Sets.Count, "gene set")} {Claim(report.Design, plural: hits > 1)}
            <span class="aside">at a false discovery rate of 5%.</span>
            """,
            $"""
            {(leads < hits ? $"The hits overlap, and fall under {Wording.Count(leads, "lead set")}." : "")}
            Each test asks whether a set changed at all, not whether it changed more than other genes did:
            where many genes change, even a random set can come out significant. To ask that, use enrich.
            """,
            $"""
            {HtmlReport.Fact("Compared", $"{ScreenWriter.Heading(report)}{permutations}")}
            {HtmlReport.Fact("Dropped", Skipped(report.Skipped, report.Dropped))}
            """,
            $"""
            <section class="charts">{ScreenCharts.Volcano(report)}{ScreenCharts.Quantiles(report.Sets)}{histogram}</section>
            {Section(Heads(report), grouped: leads < hits)}
            {Markup.If(report.Figures is null, NoFigures)}
            """)
        { Data = json => WriteData(report, json) };
    }

    private static Markup Heads(ScreenReport report) => $"""
        {Head("name", "Set", "text")}{Head("size", "Genes", "wide")}{Head("p", "p-value", "wide")}{Head("fdr", "FDR")}
        {Markup.If(report.Permutations > 0, $"{Head("permutation", "Perm. p", "wide")}{Head("fwer", "FWER", "wide")}")}
        {Head("effect", "Effect")}<th class="text wide">Drivers</th>
        """;

    private static void WriteData(ScreenReport report, Utf8JsonWriter json)
    {
        var leads = report.Figures?.Leads ?? [];
        SetTableRow Row(SetResult set, int rank)
        {
            double[] permuted = report.Permutations > 0 ? [Math.Log10(set.PPermutation ?? 1), Math.Log10(set.PFwer ?? 1)] : [];
            double[] numbers = [rank < leads.Length ? leads[rank] : rank, set.Size, set.Listed, set.Log10P, set.Log10Fdr, set.Effect, set.Up ?? 0, .. permuted];
            return new(set.Set, $"{ScreenWriter.Describe(set)}{(set.Collection is null ? "" : $" ({set.Collection})")}".Trim(), set.Drivers, numbers);
        }

        SetTable.WriteData(json, report.Sets.Select(Row), directed: report.Sets[0].Up is not null);
        if (report.Figures is { } figures)
        {
            HeatData.Write(json, report.Design, figures.Samples, figures.Genes, figures.Levels);
        }
    }
}
