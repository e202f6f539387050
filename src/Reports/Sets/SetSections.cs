using Widemean.Numerics.Figures;
using Widemean.Reports.Drawing;
using Widemean.Reports.Html;

namespace Widemean.Reports.Sets;

/// <summary>The parts that the pages of <c>enrich</c> and <c>screen</c> share.</summary>
internal static class SetSections
{
    private const int LeadsWithFiles = 10;

    /// <summary>The answer in figures.</summary>
    public static Markup Opening(ShownSets sets) =>
        sets.Hits == 0 ? default : Markup.Of($"""<section class="charts pages">{LeadPlot.Of(sets)}{EnrichmentMap.Of(sets)}</section>""");

    public static Markup Samples(ShownSets sets) =>
        sets is { Figures.Samples: { } figures, Heat: { } heat } ? new SampleCharts(sets.Design, heat.Samples, figures).Section() : default;

    /// <summary>The barcode plots and heat maps of the first leads, or without hits of the first set. In a report, the script draws those of any set.</summary>
    public static IEnumerable<Figure> OfLeads(ShownSets sets)
    {
        if (sets.Figures is not { Genes: var genes })
        {
            yield break;
        }

        foreach (var (place, set) in sets.Groups.Select(group => group[0]).Take(LeadsWithFiles).DefaultIfEmpty(sets.Sets[0]).Index())
        {
            yield return new(set.Label, Barcode.Caption, Barcode.Of(sets, set)) { Name = $"barcode {place + 1:00} {set.Label}" };
            if (sets.Heat is { } heat)
            {
                var rows = genes.BySignificance(set.Rank).Take(SetFigures.GenesInHeatMap).Order()
                    .Select(gene => Array.IndexOf(heat.Genes, genes.Names[gene])).Where(row => row >= 0)
                    .Select(row => (heat.Genes[row], (ReadOnlyMemory<byte>)heat.Levels.AsMemory(row * heat.Samples.Length, heat.Samples.Length))).ToList();
                if (rows.Count > 0)
                {
                    yield return new(set.Label, "", HeatMap.Draw(set.Label, sets.Design, heat.Samples, rows)) { Name = $"heat map {place + 1:00} {set.Label}" };
                }
            }
        }
    }
}
