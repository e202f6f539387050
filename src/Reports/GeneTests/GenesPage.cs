using Widemean.Numerics;
using Widemean.Reports.Drawing;
using Widemean.Reports.Html;
using Widemean.Reports.Writing;
using static Widemean.Reports.Html.Phrases;

namespace Widemean.Reports.GeneTests;

/// <summary>The report of the tests of single genes.</summary>
internal static class GenesPage
{
    private const int MostListed = 100;
    private const int MostLabelled = 12;

    private static readonly LegendEntry[] Ways = [new(Colour.Up, "Up"), new(Colour.Down, "Down"), new(Colour.Null, "FDR > 0.05")];

    public static ReportPage Of(GenesReport report)
    {
        var hits = report.Genes.Count(GenesWriter.IsHit);
        var shown = report.Genes.Take(MostListed).ToList();
        var charts = report.Effects > 1 ? default : Markup.Of($"{Volcano(report)}{AgainstMean(report)}");
        return new(
            "Single genes",
            $"""
            {Share(hits, report.Genes.Count, "gene")} {Claim(report.Design, plural: hits > 1)}
            <span class="aside">at a false discovery rate of 5%{GenesWriter.Ways(report)}.</span>
            """,
            $"Each gene is tested alone, with its variance shrunk toward that of all genes. The table has the first {shown.Count}; TSV and JSON hold all.",
            $"""
            {HtmlReport.Fact("Compared", $"{GenesWriter.Heading(report)}")}
            {DroppedFact(report.Dropped, "gene")}
            """,
            $"""
            <section class="charts">{charts}{PValueCharts.Histogram([.. report.Genes.Select(gene => gene.PValue)], "gene")}</section>
            {Results(shown, GenesWriter.ShortColumns(report, shown))}
            """);
    }

    private static Colour ColourOf(GeneResult gene) => !GenesWriter.IsHit(gene) ? Colour.Null : gene.LogFoldChange > 0 ? Colour.Up : Colour.Down;

    private static Figure Volcano(GenesReport report)
    {
        var reach = report.Genes.Max(gene => Math.Abs(gene.LogFoldChange!.Value));
        var chart = new Chart(Axis.Around("Log fold change", [-reach, reach]), Axis.Around(PValueCharts.Significance, [0, -report.Genes[0].Log10P]));
        foreach (var gene in report.Genes)
        {
            chart.CrowdedDot(ColourOf(gene), (gene.LogFoldChange!.Value, -gene.Log10P));
        }

        foreach (var gene in report.Genes.Take(MostLabelled).Where(GenesWriter.IsHit))
        {
            chart.Name((gene.LogFoldChange!.Value, -gene.Log10P), Tables.Shorten(gene.Symbol ?? gene.Gene, 16));
        }

        return chart.Figure("Change against significance", "Hits have an FDR of at most 0.05.", Ways) with { Name = "volcano" };
    }

    private static Figure AgainstMean(GenesReport report)
    {
        var chart = new Chart(
            Axis.Around("Mean", report.Genes.Select(gene => gene.Mean)),
            Axis.Around("Log fold change", report.Genes.Select(gene => gene.LogFoldChange!.Value)));
        foreach (var gene in report.Genes)
        {
            chart.CrowdedDot(ColourOf(gene), (gene.Mean, gene.LogFoldChange!.Value));
        }

        return chart.Figure("Change against level", "Where samples are well normalised, the cloud lies about zero at every level.", Ways);
    }
}
