using Widemean.Numerics;
using Widemean.Numerics.Testing;
using Widemean.Reports.Drawing;
using Widemean.Reports.Html;
using Widemean.Reports.Sets;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Testing;

/// <summary>The charts of a test.</summary>
internal static class TestCharts
{
    // Further out than this many widths of the null density, a true scale would squeeze the density to a line.
    private const double FarOut = 5;

    public static Figure Density(NullCurve curve, TestResult result)
    {
        var width = curve.To - curve.From;
        var statistic = result.Statistic;
        var peak = curve.Density.Max();
        var beyond = statistic > curve.To + (FarOut * width) ? 1 : statistic < curve.From - (FarOut * width) ? -1 : 0;
        var mark = beyond == 0 ? statistic : beyond > 0 ? curve.To + width : curve.From - width;
        var chart = new Chart(Axis.Around("Statistic", [curve.From, curve.To, mark]), new("Null density", 0, 1.12 * peak) { HasTicks = false });

        List<(double X, double Y)> points = [.. curve.Density.Select((density, bin) => (curve.From + ((bin + 0.5) * width / curve.Density.Length), density))];
        Fill(Colour.Null, points);
        Fill(Colour.Hit, points.FindAll(point => point.X >= (curve.TwoSided ? Math.Abs(statistic) : statistic)));
        Fill(Colour.Hit, points.FindAll(point => curve.TwoSided && point.X <= -Math.Abs(statistic)));
        chart.Line(Colour.Null, points);

        var observed = "observed " + Phrases.Minus(NumberText.Short(statistic, 3));
        if (beyond == 0)
        {
            chart.Line(Colour.Hit, (mark, 0), (mark, 1.02 * peak));
            chart.Dot(Colour.Hit, (mark, 1.02 * peak), 3.5, observed);
        }

        chart.Label(Colour.Hit, (mark, (beyond == 0 ? 1.02 : 0.04) * peak), beyond == 0 ? observed : beyond > 0 ? observed + " →" : "← " + observed);
        return chart.Figure(
            $"The {result.Method} statistic against chance",
            "The curve is how the statistic would fall if nothing had changed. "
                + (beyond != 0 ? "The observed value lies far off the scale." : "The p-value is the area beyond the observed value."));

        void Fill(Colour colour, List<(double X, double Y)> outline)
        {
            if (outline.Count > 1)
            {
                chart.Area(colour, [(outline[0].X, 0), .. outline, (outline[^1].X, 0)], colour == Colour.Hit ? 0.5 : 0.2);
            }
        }
    }

    public static Figure? Components(DesignSummary design, TestFigures figures)
    {
        if (figures.Components is not [var first, var second])
        {
            return null;
        }

        var chart = new Chart(
            Axis.Around($"PC1 ({Phrases.Percent(first.Share)} of variance)", first.Scores),
            Axis.Around($"PC2 ({Phrases.Percent(second.Share)})", second.Scores));
        var count = figures.Samples.Length;
        var paired = design.Kind == "paired";
        var byTrait = design.Groups.Count == 0;
        for (var pair = 0; paired && pair < count / 2; pair++)
        {
            chart.Link(At(pair), At(pair + (count / 2)));
        }

        foreach (var (index, sample) in figures.Samples.Index())
        {
            chart.Dot(byTrait ? Third(3 * index / count) : Colour.Series(sample.Group), At(index), count > 100 ? 2.6 : 4.2, sample.Name);
        }

        var figure = chart.Figure(
            "Samples on their first two principal components",
            $"Features are centred, not scaled.{(paired ? " Lines join pairs." : "")}{HeatData.Caveats(design, count)} Point at a sample for its name.",
            byTrait
                ? [new(Third(0), "lowest third of the trait"), new(Third(1), "middle"), new(Third(2), "highest")]
                : design.Groups.Select((group, index) => new LegendEntry(Colour.Series(index), group.Name)));
        return figure with { Name = "pca" };

        static Colour Third(int third) => Colour.Sequential(third / 2.0);

        (double, double) At(int sample) => (first.Scores[sample], second.Scores[sample]);
    }
}
