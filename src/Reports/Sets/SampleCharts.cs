using Widemean.Numerics;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Figures;
using Widemean.Reports.Drawing;
using Widemean.Reports.Html;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Sets;

/// <summary>The section on the samples: their principal components, their libraries, and any that lie far from their group.</summary>
internal sealed class SampleCharts(DesignSummary design, ShownSample[] samples, SampleFigures figures)
{
    private const int MostNamed = 5;

    public Markup Section()
    {
        var byGroup = design.Groups.Count > 0 || figures.Columns.Length == 0;
        var components = figures.Components.Length == 0 ? [] : byGroup ? figures.Columns.Select(By).Prepend(ByGroup()) : figures.Columns.Select(By);
        return $"""
            <div id="samples"><h2>The samples</h2><p class="reading" id="outliers">{AboutOutliers()} {AboutLibraries()}</p>
            <p class="quiet">Components are of all genes, centred and not scaled.{HeatData.Caveats(design, samples.Length)}
            Point at a sample for its name.</p></div>
            <section class="charts many">{Markup.Each(components)}{Libraries()}{Remoteness()}</section>
            """;
    }

    private IEnumerable<LegendEntry> Groups() => design.Groups.Select((group, index) => new LegendEntry(Colour.Series(index), group.Name)).Take(24);

    private string AboutOutliers()
    {
        if (figures.Outliers.Length == 0)
        {
            return samples.Length < 3 ? "" : "No sample lies unusually far from the others of its group.";
        }

        var named = figures.Outliers.Take(MostNamed).Select(sample => $"{samples[sample].Name} ({NumberText.Fixed(figures.Remoteness[sample], 1)} times)");
        var (verb, them) = figures.Outliers.Length == 1 ? ("lies", "it") : ("lie", "them");
        return $"{Wording.Count(figures.Outliers.Length, "sample")} {verb} much farther from the group than is usual: {string.Join(", ", named)}" +
            $"{(figures.Outliers.Length > MostNamed ? " and more" : "")}. The analysis keeps {them}. " +
            $"Check labels and quality, and whether the answer holds without {them}.";
    }

    private string AboutLibraries() => figures.Libraries is not { } reads ? ""
        : $"Libraries hold from {NumberText.Short(reads.Min() / 1e6, 3)} to {NumberText.Short(reads.Max() / 1e6, 3)} million reads.";

    private Figure ByGroup() =>
        Components($"PCA by {design.Term ?? "compared group"}", "", sample => Colour.Series(samples[sample].Group), Groups()) with { Name = "pca" };

    private Figure By(SheetColumn column)
    {
        var title = $"PCA by {column.Name}";
        var labels = column.Cells.Distinct().OrderBy(SampleTable.Number).ThenBy(label => label, StringComparer.Ordinal).ToList();
        var numbers = labels.Select(SampleTable.Number).OfType<double>().ToList();
        var isCrowded = labels.Count > Math.Min(SampleFigures.MostLabels, Math.Max(2, samples.Length / 2));
        var caption = column.IsInDesign ? "" : "This column is not in the design. If it parts the samples, consider adjusting for it.";
        LegendEntry heading = new(null, column.Name);
        if (isCrowded && numbers.Count > 1 && numbers.Count >= labels.Count - 2)
        {
            Colour Shade(double? value) => value is { } known && numbers[^1] > numbers[0]
                ? Colour.Sequential(((known / 2) - (numbers[0] / 2)) / ((numbers[^1] / 2) - (numbers[0] / 2)))
                : Colour.Null;

            var steps = new[] { 0, 0.5, 1 }.Select(share => double.Lerp(numbers[0], numbers[^1], share));
            return Components(
                title,
                caption,
                sample => Shade(SampleTable.Number(column.Cells[sample])),
                [heading, .. steps.Select(step => new LegendEntry(Shade(step), Phrases.Minus(NumberText.Short(step, 3))))]);
        }

        return labels.Count > SampleFigures.MostLabels
            ? Components(title, $"Lines join the samples of one {column.Name}.", sample => Colour.Series(samples[sample].Group), Groups(), column.Cells)
            : Components(
                title,
                caption,
                sample => Colour.Series(labels.IndexOf(column.Cells[sample]) + 2),
                [heading, .. labels.Select((label, index) => new LegendEntry(Colour.Series(index + 2), label.Length > 0 ? label : "none"))]);
    }

    private Figure Components(string title, string caption, Func<int, Colour> colour, IEnumerable<LegendEntry> legend, string[]? joinedBy = null)
    {
        var first = figures.Components[0];
        var second = figures.Components[1];
        (double, double) At(int sample) => (first.Scores[sample], second.Scores[sample]);

        var chart = new Chart(
            Axis.Around($"PC1 ({Phrases.Percent(first.Share)} of variance)", first.Scores),
            Axis.Around($"PC2 ({Phrases.Percent(second.Share)})", second.Scores));
        foreach (var joined in (joinedBy ?? []).Index().GroupBy(cell => cell.Item, cell => At(cell.Index)))
        {
            chart.Link(joined);
        }

        foreach (var (index, sample) in samples.Index())
        {
            chart.Dot(colour(index), At(index), samples.Length > 100 ? 2.6 : 4, sample.Name);
        }

        foreach (var outlier in figures.Outliers.Take(MostNamed))
        {
            chart.Name(At(outlier), samples[outlier].Name);
        }

        return chart.Figure(title, caption, legend);
    }

    private Figure? Libraries()
    {
        if (figures.Libraries is not { } reads)
        {
            return null;
        }

        var chart = Bars("Million reads", Array.ConvertAll(reads, count => count / 1e6), 0);
        return chart.Figure("Library sizes", "The reads in the genes that were kept.", Groups());
    }

    private Figure Remoteness()
    {
        var chart = Bars("Distance, over the usual one", figures.Remoteness, 1.1 * Outlying.LeastRatio);
        chart.Guide((0, Outlying.LeastRatio), (samples.Length, Outlying.LeastRatio));
        foreach (var outlier in figures.Outliers.Take(MostNamed))
        {
            chart.Name((outlier + 0.5, figures.Remoteness[outlier]), samples[outlier].Name);
        }

        const string Caption = "A sample's median distance to the others of its group. An outlier passes the dashed line, and the group's own scatter.";
        return chart.Figure("Distance from the group", Caption, Groups()) with { Name = "sample-distances" };
    }

    private Chart Bars(string title, double[] heights, double leastTop)
    {
        var chart = new Chart(new("Samples", 0, samples.Length) { HasTicks = false }, Axis.Around(title, [0, leastTop, .. heights]));
        foreach (var (index, sample) in samples.Index())
        {
            chart.Bar(Colour.Series(sample.Group), index, index + 1, heights[index], $"{sample.Name}: {NumberText.Short(heights[index], 3)}");
        }

        return chart;
    }
}
