using Widemean.Numerics;
using Widemean.Numerics.Figures;

namespace Widemean.Reports.Html;

/// <summary>The charts of a screen, whose sets come most significant first.</summary>
internal static class ScreenCharts
{
    private const int Bins = 20;
    private const string Significance = "−log₁₀ p";

    public static Markup Volcano(ScreenReport report)
    {
        var directed = report.Sets[0].Up is not null;
        var reach = report.Sets.Max(set => Math.Abs(set.Effect));
        var chart = new Chart(Axis.Around(directed ? "Mean standardised effect" : "Mean effect size (Cohen's f)", [directed ? -reach : 0, reach]), SignificanceAxis(Significance, report.Sets));
        foreach (var (rank, set) in report.Sets.Index())
        {
            chart.SetDot(!IsHit(set) ? "null" : !directed ? "hit" : set.Effect > 0 ? "up" : "down", (set.Effect, -set.Log10P), rank);
        }

        return chart.Figure(
            "Effect against significance",
            directed ? "Red hits are up, blue down. A set whose genes move both ways has a small mean effect." : "Hits are coloured. Choose a dot to see its set.");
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

    public static Markup Histogram(IReadOnlyList<SetResult> sets)
    {
        var counts = new int[Bins];
        foreach (var set in sets)
        {
            counts[Math.Min(Bins - 1, (int)(set.PValue * Bins))]++;
        }

        var chart = new Chart(new("p-value", 0, 1), Axis.Around("Sets", [0, Math.Max(5, counts.Max())]));
        foreach (var (bin, count) in counts.Index())
        {
            chart.Bar("hit", (double)bin / Bins, (bin + 1.0) / Bins, count, Wording.Count(count, "set"));
        }

        chart.Line("guide", (0, (double)sets.Count / Bins), (1, (double)sets.Count / Bins));
        return chart.Figure("Histogram of p-values", "With no change, the bars are level with the dashed line on average.");
    }

    public static bool IsHit(SetResult set) => set.Fdr <= ScreenFigures.HitFdr;

    private static Axis SignificanceAxis(string title, IReadOnlyList<SetResult> sets) => Axis.Around(title, [0, -sets[0].Log10P, Math.Log10(2.0 * sets.Count)]);
}
