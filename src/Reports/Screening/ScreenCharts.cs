using Widemean.Numerics;
using Widemean.Reports.Drawing;
using Widemean.Reports.Html;
using Widemean.Reports.Sets;

namespace Widemean.Reports.Screening;

/// <summary>The charts of a screen, whose sets come most significant first. A screen tests no direction, so all hits have one colour.</summary>
internal static class ScreenCharts
{
    private const string Significance = PValueCharts.Significance;

    public static Figure Volcano(ScreenReport report, ShownSets shown)
    {
        var reach = report.Sets.Max(set => Math.Abs(set.Effect));
        var figure = shown.Scatter(
            "Effect against significance",
            shown.HasSigns ? "A set whose genes move both ways has a small mean effect." : "Choose a dot to see its set.",
            Axis.Around(shown.HasSigns ? "Mean standardised effect" : "Mean effect size (Cohen's f)", [shown.HasSigns ? -reach : 0, reach]),
            SignificanceAxis(Significance, report.Sets),
            rank => (report.Sets[rank].Effect, -report.Sets[rank].Log10P));
        return figure with { Name = "volcano" };
    }

    public static Figure Quantiles(IReadOnlyList<SetResult> sets, ShownSets shown)
    {
        double Expected(int rank) => -Math.Log10((rank + 0.5) / sets.Count);

        var chart = new Chart(Axis.Around("Expected " + Significance, [0, Expected(0)]), SignificanceAxis("Observed " + Significance, sets));
        chart.Guide((0, 0), (Expected(0), Expected(0)));
        foreach (var (rank, set) in sets.Index())
        {
            chart.CrowdedDot(shown.Sets[rank].Colour, (Expected(rank), -set.Log10P), rank);
        }

        return chart.Figure("QQ plot of p-values", "With no change, dots scatter about the dashed line; sets that share genes stray together.");
    }

    private static Axis SignificanceAxis(string title, IReadOnlyList<SetResult> sets) => Axis.Around(title, [0, -sets[0].Log10P, Math.Log10(2.0 * sets.Count)]);
}
