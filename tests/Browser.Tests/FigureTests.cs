using System.Globalization;
using System.Xml.Linq;
using SkiaSharp;

namespace Widemean.Browser.Tests;

[Collection(nameof(Chromium))]
public sealed class FigureTests(Chromium chromium) : IDisposable
{
    private static readonly string[] Sets = ["--sets", Locations.Flu("go_bp.gmt"), "--min-size", "40", "--max-size", "50"];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [ChromiumFact]
    public async Task A_set_opens_with_its_genes_and_saves_the_figures_that_the_command_line_writes()
    {
        await using var tab = await chromium.ReportAsync(_folder, ["enrich", .. Tool.FluAt77Hours, .. Sets, "--figures", _folder.PathOf("figures")]);
        await tab.LooksSoundAsync("enrich");
        Assert.Equal(await tab.CountAsync("figure"), await tab.CountAsync("figure .save .png"));

        var name = await tab.TextAsync("tr.chosen button");
        var members = File.ReadLines(Locations.Flu("go_bp.gmt")).Select(line => line.Split('\t')).Single(set => set[0] == name)[2..];
        var genes = (await Tool.RunAsync(["genes", .. Tool.FluAt77Hours])).Tsv().FindAll(gene => members.Contains(gene["gene"]));
        var rows = (await tab.TextsAsync(".genes td")).Chunk(4).ToDictionary(row => row[0]);
        Assert.Equal(genes.Select(gene => gene["gene"]).Order(), rows.Keys.Order());
        Assert.All(genes, gene =>
        {
            Assert.Equal(1, Number(rows[gene["gene"]][1]) / Number(gene["log_fold_change"]), 0.006);
            Assert.Equal(Math.Log10(Number(gene["p_value"])), Math.Log10(Number(rows[gene["gene"]][2])), 0.022);
        });

        // The script draws a set's figures anew, so they are held against the files.
        XElement Written(string pattern) => XElement.Load(Directory.GetFiles(_folder.PathOf("figures"), pattern).Single());
        var barcode = XElement.Load(await SaveAsync(tab, "barcode", "svg"));
        Assert.Equal(
            Shapes(Written("barcode-01-*.svg"), "polyline").TakeLast(genes.Count).Select(line => ((string)line.Attribute("points")).Split(',')[0]),
            Shapes(barcode, "line").Skip(1).Select(line => (string)line.Attribute("x1")));
        Assert.Equal(Shapes(Written("heat-map-01-*.svg"), "text").Select(text => text.Value).Where(members.Contains), await tab.TextsAsync(".heat-name"));
        Assert.True(XNode.DeepEquals(Written("lead-sets.svg"), XElement.Load(await SaveAsync(tab, "lead-sets", "svg"))));

        var dot = Shapes(Written("lead-sets.svg"), "circle").First();
        using var png = SKBitmap.Decode(await SaveAsync(tab, "lead-sets", "png"));
        int Pixel(string axis) => (int)(4 * (double)dot.Attribute(axis));
        Assert.Equal(SKColor.Parse((string)dot.Attribute("fill")), png.GetPixel(Pixel("cx"), Pixel("cy")));

        // The least significant gene is no driver.
        await tab.Page.TypeAsync("#search", genes[^1]["gene"]);
        Assert.Contains(name, await tab.TextsAsync("button.plain"));
        Assert.Empty(tab.Faults);
    }

    [ChromiumFact]
    public async Task Several_comparisons_share_a_plot_and_show_one_page_at_a_time()
    {
        await using var tab = await chromium.ReportAsync(_folder, ["enrich", .. Tool.FluAt77Hours, "--compare", "well,ill", .. Sets]);
        await tab.LooksSoundAsync("comparisons");
        Assert.Contains("ill vs well", await tab.TextsAsync("[data-name=sets-by-comparisons] text"));
        Assert.Contains("Up in ill", await tab.TextsAsync("[data-name=lead-sets] text"));

        await tab.Page.ClickAsync("[data-part='1']");
        Assert.Contains("Down in well", await tab.TextsAsync("[data-name=lead-sets] text"));
        Assert.Contains("well (n = 8) minus ill", await tab.TextAsync("#methods p"), StringComparison.Ordinal);
        Assert.Equal(await tab.CountAsync("figure"), await tab.CountAsync("figure .save"));
        Assert.Empty(tab.Faults);
    }

    [ChromiumTheory]
    [InlineData("calibrate", 390, "#results")]
    [InlineData("screen", 1280, "#sets")]
    public async Task A_table_fits_its_screen_and_breaks_no_gene(string command, int width, string table)
    {
        string[] options = command == "screen" ? [.. Sets, "--permutations", "99"] : ["--method", "rotation", "--replicates", "20", "--subsample", "5"];
        await using var tab = await chromium.ReportAsync(_folder, [command, .. Tool.FluAt77Hours, .. options]);
        await tab.Page.SetViewportAsync(new() { Width = width, Height = 800 });

        Assert.All(
            await tab.Page.EvaluateExpressionAsync<int[]>($"[...document.querySelectorAll('{table} .scroll')].map(box => box.scrollWidth - box.clientWidth)"),
            hidden => Assert.Equal(0, hidden));
        var heights = await tab.Page.EvaluateExpressionAsync<int[]>("[...document.querySelectorAll('.drivers span')].map(gene => gene.offsetHeight)");
        Assert.Equal(command == "screen", heights.Length > 0);
        Assert.All(heights, height => Assert.InRange(height, 1, 24));
    }

    private static double Number(string text) =>
        double.Parse(text.Replace(" × 10", "e", StringComparison.Ordinal).Replace('−', '-'), CultureInfo.InvariantCulture);

    private static IEnumerable<XElement> Shapes(XElement svg, string tag) => svg.Elements().Where(shape => shape.Name.LocalName == tag);

    private async Task<string> SaveAsync(Tab tab, string figure, string ending)
    {
        var downloads = Directory.CreateDirectory(_folder.PathOf($"saved-{figure}-{ending}")).FullName;
        await tab.Page.Client.SendAsync("Browser.setDownloadBehavior", new { behavior = "allow", downloadPath = downloads });
        await tab.Page.ClickAsync($"figure:has([data-name^={figure}]) button.{ending}");
        using var patience = new CancellationTokenSource(Tab.Patience);
        while (Directory.GetFiles(downloads) is not [var only] || !only.EndsWith(ending, StringComparison.Ordinal))
        {
            await Task.Delay(50, patience.Token);
        }

        return Directory.GetFiles(downloads, $"{figure}*").Single();
    }
}
