using Widemean.Numerics;
using Widemean.Numerics.Distributions;
using Widemean.Reports.Html;

namespace Widemean.Reports.Screening;

/// <summary>The charts of a screen, whose sets come most significant first.</summary>
internal static class ScreenCharts
{
    private const string Significance = PValueCharts.Significance;

    public static Markup Volcano(ScreenReport report)
    {
        var directed = report.Sets[0].Up is not null;
        var reach = report.Sets.Max(set => Math.Abs(set.Effect));
        var chart = new Chart(
            Axis.Around(directed ? "Mean standardised effect" : "Mean effect size (Cohen's f)", [directed ? -reach : 0, reach]),
            SignificanceAxis(Significance, report.Sets));
        foreach (var (rank, set) in report.Sets.Index())
        {
            chart.SetDot(!IsHit(set) ? "null" : !directed ? "hit" : set.Effect > 0 ? "up" : "down", (set.Effect, -set.Log10P), rank);
        }

        return chart.Figure(
            "Effect against significance",
            directed
                ? "Red hits are up, blue down. A set whose genes move both ways has a small mean effect."
                : "Hits are coloured. Choose a dot to see its set.");
    }

    public static Markup Quantiles(IReadOnlyList<SetResult> sets)
    {
        double Expected(int rank) => -Math.Log10((rank + 0.5) / sets.Count);

        var observed = SignificanceAxis("Observed " + Significance, sets);
        var chart = new Chart(Axis.Around("Expected " + Significance, [0, Expected(0)]), observed);
        chart.Line("guide", (0, 0), (Expected(0), Expected(0)));
        foreach (var (rank, set) in sets.Index())
        {
            chart.SetDot(IsHit(set) ? "hit" : "null", (Expected(rank), -set.Log10P), rank);
        }

        return chart.Figure("QQ plot of p-values", "With no change, dots scatter about the dashed line; sets that share genes stray together.");
    }

    public static bool IsHit(SetResult set) => FalseDiscovery.IsHit(set.Log10Fdr);

    private static Axis SignificanceAxis(string title, IReadOnlyList<SetResult> sets) => Axis.Around(title, [0, -sets[0].Log10P, Math.Log10(2.0 * sets.Count)]);
}
