using System.Text.Json;
using Widemean.Numerics;
using Widemean.Reports.Html;
using Widemean.Reports.Sets;
using Widemean.Reports.Writing;
using static Widemean.Reports.Html.Phrases;
using static Widemean.Reports.Sets.SetTable;

namespace Widemean.Reports.Enrichment;

/// <summary>The report of the sets that stand out.</summary>
internal static class EnrichPage
{
    public static ReportPage Of(EnrichReport report)
    {
        var shown = Shown(report);
        var groups = shown.Groups;
        var hits = shown.Hits;
        var directed = shown.HasSigns;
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
            {SkippedFact(report.Skipped, report.Dropped, report.SetFigures)}
            """,
            $"""
            {Section(heads, grouped: groups.Count < hits)}
            <section class="charts">
            {(hasSamples ? EnrichCharts.TwoTests(report, shown) : null)}{(directed ? EnrichCharts.Volcano(report, shown) : null)}
            </section>
            {SetSections.Samples(shown)}
            {Markup.If(report.SetFigures is null, NoFigures)}
            """)
        { Opening = SetSections.Opening(shown), Sets = shown, Methods = MethodsText.Of(report), Data = json => WriteData(report, shown, json) };
    }

    private static ShownSets Shown(EnrichReport report)
    {
        var ranks = report.Sets.Index().ToDictionary(set => (set.Item.Collection, set.Item.Set), set => set.Index);
        var byShift = report.Rank == SetRanking.Direction;
        var sets = report.Sets.Select((set, rank) => new ShownSet(
            rank,
            (set.Collection, set.Set),
            ShownSets.Label(set.Set, set.Description),
            set.Size,
            -EnrichWriter.Log10Fdr(report, set),
            byShift ? set.Shift!.Value : set.Enrichment,
            set.Shift is null ? null : set.Direction,
            set.Lead is null ? null : ranks[(set.Collection, set.Lead)]));
        return new([.. sets], byShift ? "Shift" : "Enrichment", report.Design, report.SetFigures, report.Figures)
        { HasSigns = report.Sets[0].Shift is not null };
    }

    private static void WriteData(EnrichReport report, ShownSets shown, Utf8JsonWriter json)
    {
        var areSeveral = report.Sets.Any(set => set.Collection != report.Sets[0].Collection);
        SetTableRow Row(EnrichedSet set, int rank) => new(
            set.Set,
            $"{SetText.Describe(set.Description)}{(areSeveral ? $" ({set.Collection})" : "")}".Trim(),
            set.Drivers,
            [
                shown.Sets[rank].Lead ?? rank, set.Size, set.Listed,
                report.Rank == SetRanking.Direction ? set.Log10PDirection!.Value : set.Log10P, EnrichWriter.Log10Fdr(report, set),
                set.Enrichment, set.Shift ?? 0, set.Log10PSamples ?? 0, set.Log10PGenes, set.Log10PDirection ?? 0, (int)set.Direction,
            ]);

        SetTable.WriteData(json, report.Sets.Select(Row), shown);
        json.WriteBoolean("enriched", true);
        json.WriteBoolean("ranked", report.Sets[0].Log10PSamples is null);
    }
}
