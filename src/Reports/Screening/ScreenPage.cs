using System.Text.Json;
using Widemean.Numerics;
using Widemean.Numerics.Distributions;
using Widemean.Reports.Html;
using Widemean.Reports.Sets;
using static Widemean.Reports.Html.Phrases;
using static Widemean.Reports.Sets.SetTable;

namespace Widemean.Reports.Screening;

/// <summary>The report of a screen.</summary>
internal static class ScreenPage
{
    public static ReportPage Of(ScreenReport report)
    {
        var shown = Shown(report);
        var hits = shown.Hits;
        var leads = shown.Groups.Count;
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
            {SkippedFact(report.Skipped, report.Dropped, report.SetFigures)}
            """,
            $"""
            {Section(Heads(report), grouped: leads < hits)}
            <section class="charts">{ScreenCharts.Volcano(report, shown)}{ScreenCharts.Quantiles(report.Sets, shown)}{histogram}</section>
            {SetSections.Samples(shown)}
            {Markup.If(report.SetFigures is null, NoFigures)}
            """)
        { Opening = SetSections.Opening(shown), Sets = shown, Methods = MethodsText.Of(report), Data = json => WriteData(report, shown, json) };
    }

    private static ShownSets Shown(ScreenReport report)
    {
        var leads = report.Figures?.Leads ?? [];
        var sets = report.Sets.Select((set, rank) => new ShownSet(
            rank,
            (set.Collection, set.Set),
            ShownSets.Label(set.Set, set.Description),
            set.Size,
            -set.Log10Fdr,
            set.Effect,
            Way: null,
            !FalseDiscovery.IsHit(set.Log10Fdr) ? null : rank < leads.Length ? leads[rank] : rank));
        return new([.. sets], "Mean effect", report.Design, report.SetFigures, report.Figures is { } heat ? new(heat.Samples, heat.Genes, heat.Levels) : null)
        { HasSigns = report.Sets[0].Up is not null };
    }

    private static Markup Heads(ScreenReport report) => $"""
        {Head("name", "Set", "text")}{Head("size", "Genes", "wide")}{Head("p", "p-value", "wide")}{Head("fdr", "FDR")}
        {Markup.If(report.Permutations > 0, $"{Head("permutation", "Perm. p", "wide")}{Head("fwer", "FWER", "wide")}")}
        {Head("effect", "Effect")}<th class="text wide">Drivers</th>
        """;

    private static void WriteData(ScreenReport report, ShownSets shown, Utf8JsonWriter json)
    {
        SetTableRow Row(SetResult set, int rank)
        {
            double[] permuted = report.Permutations > 0 ? [Math.Log10(set.PPermutation ?? 1), Math.Log10(set.PFwer ?? 1)] : [];
            double[] numbers = [shown.Sets[rank].Lead ?? rank, set.Size, set.Listed, set.Log10P, set.Log10Fdr, set.Effect, set.Up ?? 0, .. permuted];
            return new(set.Set, $"{ScreenWriter.Describe(set)}{(set.Collection is null ? "" : $" ({set.Collection})")}".Trim(), set.Drivers, numbers);
        }

        SetTable.WriteData(json, report.Sets.Select(Row), shown);
    }
}
