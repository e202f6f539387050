using Widemean.Numerics;
using Widemean.Reports.Html;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Enrichment;

/// <summary>The charts of the sets that stand out. A set is red or blue only where its direction is up or down.</summary>
internal static class EnrichCharts
{
    private const int MostLeads = 20;

    /// <summary>A labelled dot for each lead set. The names are HTML, so that they wrap on a narrow screen.</summary>
    public static Markup Leads(EnrichReport report, List<EnrichedSet[]> groups, Func<EnrichedSet, int> rank)
    {
        var shown = groups.Take(MostLeads).ToList();
        var axis = Axis.Around("", [0, .. shown.Select(group => -EnrichWriter.Log10Fdr(report, group[0]))]);
        var directed = report.Sets[0].Shift is not null;
        var ways = shown.GroupBy(group => group[0].Direction).OrderBy(way => way.Key == SetDirection.Mixed ? int.MaxValue : (int)way.Key);
        var ticks = Markup.Each(axis.Ticks(), tick => $"""<text x="{100 * axis.Share(tick.Value)}%" y="12" text-anchor="middle">{tick.Label}</text>""");
        return $"""
            <figure class="card" id="leads"><h3>Lead sets{(shown.Count < groups.Count ? $": the first {shown.Count} of {groups.Count}" : "")}</h3>
            <div class="leads">{Markup.Each(ways, way => $"{Markup.If(directed, Title(way.Key))}{Markup.Each(way, Row)}")}
            <span></span><svg class="scale">{ticks}<text x="50%" y="28" text-anchor="middle">−log₁₀ FDR</text></svg></div>
            <figcaption>A dot's area grows with the set's genes. Choose a dot to see its set.</figcaption></figure>
            """;

        Markup Row(EnrichedSet[] group)
        {
            var set = group[0];
            var place = 100 * axis.Share(-EnrichWriter.Log10Fdr(report, set));
            var name = SetText.Describe(set.Description) is { Length: > 0 } description && !set.Set.Contains('_') ? description : set.Set.Replace('_', ' ');
            var radius = Math.Min(10, 2.5 + (Math.Sqrt(set.Size) / 3));
            return $"""
                <span>{Tables.Shorten(name, 90)}{Markup.If(group.Length > 1, $""" <small class="quiet">+{group.Length - 1}</small>""")}</span>
                <svg><line class="grid" x2="100%" y1="50%" y2="50%"/>
                <circle class="dot {Style(set)}" cx="{place}%" cy="50%" r="{radius}" data-set="{rank(set)}"/></svg>
                """;
        }
    }

    public static Markup TwoTests(EnrichReport report)
    {
        var chart = new Chart(
            Axis.Around(PValueCharts.Significance + " over genes", [0, 2, .. report.Sets.Select(set => -set.Log10PGenes)]),
            Axis.Around(PValueCharts.Significance + " over samples", [0, 2, .. report.Sets.Select(set => -set.Log10PSamples ?? 0)]));
        foreach (var (rank, set) in report.Sets.Index())
        {
            chart.SetDot(Style(set), (-set.Log10PGenes, -set.Log10PSamples ?? 0), rank);
        }

        return chart.Figure("The two tests", "A set's p-value is the larger of the two. Far right but low lie sets whose genes merely move together.");
    }

    public static Markup Volcano(EnrichReport report)
    {
        var reach = report.Sets.Max(set => Math.Abs(set.Shift ?? 0));
        var chart = new Chart(
            Axis.Around("Shift, in standard deviations of all genes", [-reach, reach]),
            Axis.Around(PValueCharts.Significance, [0, 2, .. report.Sets.Select(set => -set.Log10P)]));
        foreach (var (rank, set) in report.Sets.Index())
        {
            chart.SetDot(Style(set), (set.Shift ?? 0, -set.Log10P), rank);
        }

        return chart.Figure("Direction against significance", "Red hits are up, blue down; the genes of the other hits move both ways.");
    }

    private static Markup Title(SetDirection way) => $"""<b class="{Style(way)}">{(way == SetDirection.Mixed ? "Both ways" : way.ToString())}</b>""";

    private static string Style(EnrichedSet set) => set.Lead is null ? "null" : Style(set.Direction);

    private static string Style(SetDirection way) => EnrichWriter.Spell(way);
}
