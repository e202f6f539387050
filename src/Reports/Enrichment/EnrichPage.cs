using System.Text.Json;
using Widemean.Numerics;
using Widemean.Reports.Html;
using Widemean.Reports.Writing;
using static Widemean.Reports.Html.Phrases;
using static Widemean.Reports.Html.SetTable;

namespace Widemean.Reports.Enrichment;

/// <summary>The report of the sets that stand out.</summary>
internal static class EnrichPage
{
    public static ReportPage Of(EnrichReport report)
    {
        var groups = EnrichWriter.Groups(report);
        var hits = groups.Sum(group => group.Length);
        var ranks = report.Sets.Index().ToDictionary(set => (set.Item.Collection, set.Item.Set), set => set.Index);
        var directed = report.Sets[0].Shift is not null;
        var hasSamples = report.Sets[0].Log10PSamples is not null;
        var method = hasSamples
            ? "A hit passes two tests: one over samples, which allows for the correlation of its genes, and one over genes, which a random set would fail."
            : "A ranked list allows only a test over genes. It ignores that the genes of a set are correlated, so some of these hits are likely false.";
        Markup heads = $"""
            {Head("name", "Set", "text")}{Head("size", "Genes", "wide")}{Head("p", "p-value", "wide")}{Head("fdr", "FDR")}
            {Head("effect", "Enrichment", "wide")}{Markup.If(directed, Head("shift", "Direction"))}<th class="text wide">Drivers</th>
            """;
        return new(
            "Gene-set enrichment",
            $"""
            {Share(hits, report.Sets.Count, "gene set")} {Claim(report.Design, plural: hits > 1)} more than other genes do
            <span class="aside">at a false discovery rate of 5%.</span>
            """,
            $"""
            {(groups.Count < hits ? $"The hits overlap, and fall under {Wording.Count(groups.Count, "lead set")}." : "")}
            {method}
            """,
            $"""
            {HtmlReport.Fact("Compared", $"{EnrichWriter.Heading(report)}")}
            {HtmlReport.Fact("Dropped", Skipped(report.Skipped, report.Dropped))}
            """,
            $"""
            {Markup.If(hits > 0, EnrichCharts.Leads(report, groups, set => ranks[(set.Collection, set.Set)]))}
            {Section(heads, grouped: groups.Count < hits)}
            <section class="charts">
            {Markup.If(hasSamples, EnrichCharts.TwoTests(report))}{Markup.If(directed, EnrichCharts.Volcano(report))}
            </section>
            {Markup.If(report.Figures is null && hasSamples, NoFigures)}
            """)
        { Data = json => WriteData(report, ranks, json) };
    }

    private static void WriteData(EnrichReport report, Dictionary<(string?, string), int> ranks, Utf8JsonWriter json)
    {
        var areSeveral = report.Sets.Any(set => set.Collection != report.Sets[0].Collection);
        SetTableRow Row(EnrichedSet set) => new(
            set.Set,
            $"{SetText.Describe(set.Description)}{(areSeveral ? $" ({set.Collection})" : "")}".Trim(),
            set.Drivers,
            [
                ranks[(set.Collection, set.Lead ?? set.Set)], set.Size, set.Listed,
                report.Rank == SetRanking.Direction ? set.Log10PDirection!.Value : set.Log10P, EnrichWriter.Log10Fdr(report, set),
                set.Enrichment, set.Shift ?? 0, set.Log10PSamples ?? 0, set.Log10PGenes, set.Log10PDirection ?? 0, (int)set.Direction,
            ]);

        SetTable.WriteData(json, report.Sets.Select(Row), directed: report.Sets[0].Shift is not null);
        json.WriteBoolean("enriched", true);
        json.WriteBoolean("ranked", report.Sets[0].Log10PSamples is null);
        if (report.Figures is { } figures)
        {
            HeatData.Write(json, report.Design, figures.Samples, figures.Genes, figures.Levels);
        }
    }
}
