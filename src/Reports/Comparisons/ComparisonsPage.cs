using Widemean.Numerics;
using Widemean.Reports.Html;
using Widemean.Reports.Sets;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Comparisons;

/// <summary>The report of several comparisons. It holds the page of each as a template, of which the script shows one at a time.</summary>
internal static class ComparisonsPage
{
    public static ReportPage Of(ComparisonsReport report)
    {
        List<ReportPage> pages = [.. report.Reports.Select(ReportWriter.Page)];
        var answers = Markup.Each(pages.Index(), page => $"""
            <li><button class="choice" data-part="{page.Index}">{report.Names[page.Index]}</button><span>{page.Item.Answer}</span></li>
            """);
        var templates = Markup.Each(pages, page => $"""
            <template><header><h2>{page.Answer}</h2><p class="reading">{page.Reading}</p></header>
            {page.Opening}<dl class="card facts">{page.Facts}</dl>{page.Body}{page.Methods?.Section() ?? default}</template>
            """);
        var plot = ComparisonsPlot.Of(report.Names, [.. pages.Select(page => page.Sets).OfType<ShownSets>()]);
        return new(
            pages[0].Kind,
            $"{Wording.Count(pages.Count, "comparison")} of one matrix",
            $"Each comparison is tested on its own samples, and adjusted for multiple testing on its own.",
            default,
            $"""
            <section class="card"><h2>Choose a comparison</h2><ul id="parts">{answers}</ul></section>
            <div id="part"></div>{templates}
            """)
        {
            Opening = Markup.If(plot is not null, $"""<section class="charts pages">{plot}</section>"""),
            Parts = [.. report.Names.Zip(pages)],
            Data = json => json.WriteObjects("parts", pages, page => page.Data?.Invoke(json)),
        };
    }
}
