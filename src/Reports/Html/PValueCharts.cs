using Widemean.Numerics;
using Widemean.Reports.Drawing;

namespace Widemean.Reports.Html;

/// <summary>Charts of many p-values.</summary>
internal static class PValueCharts
{
    public const string Significance = "−log₁₀ p";

    private const int Bins = 20;

    public static Figure Histogram(IReadOnlyList<double> pValues, string noun)
    {
        var counts = new int[Bins];
        foreach (var p in pValues)
        {
            counts[Math.Min(Bins - 1, (int)(p * Bins))]++;
        }

        var chart = new Chart(new("p-value", 0, 1), Axis.Around($"{char.ToUpperInvariant(noun[0])}{noun[1..]}s", [0, Math.Max(5, counts.Max())]));
        foreach (var (bin, count) in counts.Index())
        {
            chart.Bar(Colour.Hit, (double)bin / Bins, (bin + 1.0) / Bins, count, Wording.Count(count, noun));
        }

        chart.Guide((0, (double)pValues.Count / Bins), (1, (double)pValues.Count / Bins));
        return chart.Figure("Histogram of p-values", "With no change, the bars are level with the dashed line on average.");
    }
}
