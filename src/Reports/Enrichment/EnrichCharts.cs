using Widemean.Numerics;
using Widemean.Reports.Drawing;
using Widemean.Reports.Html;
using Widemean.Reports.Sets;

namespace Widemean.Reports.Enrichment;

/// <summary>The charts of all sets that <c>enrich</c> tested.</summary>
internal static class EnrichCharts
{
    public static Figure TwoTests(EnrichReport report, ShownSets shown) => shown.Scatter(
        "The two tests",
        "A set's p-value is the larger of the two. Far right but low lie sets whose genes merely move together.",
        Axis.Around(PValueCharts.Significance + " over genes", [0, 2, .. report.Sets.Select(set => -set.Log10PGenes)]),
        Axis.Around(PValueCharts.Significance + " over samples", [0, 2, .. report.Sets.Select(set => -set.Log10PSamples ?? 0)]),
        rank => (-report.Sets[rank].Log10PGenes, -report.Sets[rank].Log10PSamples ?? 0)) with
    { Name = "two-tests" };

    public static Figure Volcano(EnrichReport report, ShownSets shown)
    {
        double Significance(EnrichedSet set) => -(report.Rank == SetRanking.Direction ? set.Log10PDirection!.Value : set.Log10P);

        var reach = report.Sets.Max(set => Math.Abs(set.Shift ?? 0));
        var figure = shown.Scatter(
            "Direction against significance",
            "A mixed hit changed, but not clearly one way.",
            Axis.Around("Shift, in standard deviations of all genes", [-reach, reach]),
            Axis.Around(PValueCharts.Significance, [0, 2, .. report.Sets.Select(Significance)]),
            rank => (report.Sets[rank].Shift ?? 0, Significance(report.Sets[rank])));
        return figure with { Name = "volcano" };
    }
}
