using System.Xml.Linq;
using SkiaSharp;
using Widemean.Cli.Tests.Input;
using Widemean.Reports.Drawing;

namespace Widemean.Cli.Tests.Figures;

public sealed class FigureFileTests : IDisposable
{
    private static readonly string[] Sets = ["--sets", Locations.Flu("go_bp.gmt")];

    private readonly TempFolder _folder = new();

    private string Figures => _folder.PathOf("figures");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Counts_give_figures_that_agree_with_the_table_and_whose_labels_stay_apart()
    {
        string[] counts = [Locations.Flu("counts.tsv.gz"), .. Tool.FluAt77Hours[1..]];
        var sets = (await Tool.RunAsync(["enrich", .. counts, .. Sets, "--figures", Figures])).Tsv();

        string[] names =
            ["lead-sets", "enrichment-map", "volcano", "pca", "pca-by-sex", "library-sizes", "barcode-01-viral-process", "heat-map-01-viral-process"];
        Assert.Empty(names.SelectMany(name => new[] { name + ".svg", name + ".png" }).Except(Directory.GetFiles(Figures).Select(Path.GetFileName)));
        Assert.All(Directory.GetFiles(Figures, "*.svg"), file => AssertLabelsStayApart(XElement.Load(file)));

        var colours = new Dictionary<string, Colour> { ["up"] = Colour.Up, ["down"] = Colour.Down, ["mixed"] = Colour.Mixed };
        foreach (var name in (string[])["lead-sets", "enrichment-map", "volcano", "two-tests"])
        {
            var dots = Shapes(name, "circle").Where(dot => dot.Attribute("data-set") is not null).ToLookup(dot => sets[(int)dot.Attribute("data-set")]);
            Assert.Superset(new HashSet<string> { "up", "mixed" }, dots.Select(set => set.Key["direction"]).ToHashSet());
            Assert.All(dots, set =>
                Assert.Equal($"{(set.Key["lead"] == "" ? Colour.Null : colours[set.Key["direction"]])}", (string)set.Single().Attribute("fill")));
        }

        Assert.Equal(sets[0]["size"], $"{Shapes(names[6], "polyline").Count(line => (string)line.Attribute("stroke") == $"{Colour.Ink}")}");
        var methods = File.ReadAllText(Path.Join(Figures, "methods.txt"));
        Assert.All(["TMM", "Robinson MD", "ill (n = 9) minus well (n = 8)", "10 to 500"], phrase => Assert.Contains(phrase, methods, StringComparison.Ordinal));

        // The PNG has the first dot where the SVG has it, and ink where its label is.
        var first = Shapes("lead-sets", "circle").First();
        using var png = SKBitmap.Decode(Path.Join(Figures, "lead-sets.png"));
        int Pixel(string axis) => (int)(PngWriter.Scale * (double)first.Attribute(axis));
        Assert.Equal(SKColor.Parse((string)first.Attribute("fill")), png.GetPixel(Pixel("cx"), Pixel("cy")));
        Assert.Contains(SKColor.Parse($"{Colour.Ink}"), Enumerable.Range(0, png.Width / 2).Select(x => png.GetPixel(x, Pixel("cy"))));
    }

    [Fact]
    public async Task A_screen_colours_no_set_by_direction_and_names_its_own_settings()
    {
        using var study = new Study();
        (await study.ScreenAsync("--min-size", "7", "--permutations", "99", "--figures", Figures)).Succeeded();

        var fills = Shapes("volcano", "circle").Concat(Shapes("lead-sets", "circle")).Select(dot => (string)dot.Attribute("fill")).ToHashSet();
        Assert.Equal(new HashSet<string> { $"{Colour.Hit}", $"{Colour.Null}", "none" }, fills);
        Assert.Contains("set0", Shapes("volcano", "text").Select(text => text.Value));
        var methods = File.ReadAllText(Path.Join(Figures, "methods.txt"));
        Assert.All(["7 to 500", "99 arrangements", "Westfall PH"], phrase => Assert.Contains(phrase, methods, StringComparison.Ordinal));
        Assert.DoesNotContain("TMM", methods, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Names_choose_no_path_and_stay_text()
    {
        const string Name = "../../<a>&\uffff\u0001";
        using var study = new Study();
        study.Sets[0][0] = Name;
        study.Sheet = [.. study.Sheet.Select(row => (string[])[row[0], row[1].Replace("ill", "../up", StringComparison.Ordinal)])];
        (await study.EnrichAsync("--compare", "../up,well", "--compare", "well,../up", "--figures", Figures)).Succeeded();

        Assert.Equal([Figures], Directory.GetFileSystemEntries(_folder.Root));
        Assert.All(Directory.GetFileSystemEntries(Figures), file => Assert.Matches(@"^[a-z0-9][a-z0-9-]*\.(svg|png|txt)$", Path.GetFileName(file)));
        Assert.Contains("../../<a>&\ufffd\\u0001", Shapes("up-vs-well-lead-sets", "text").Select(text => text.Value));
        var row = Shapes("sets-by-comparisons", "circle").Take(2).Select(dot => (string)dot.Attribute("fill"));
        Assert.Equal([$"{Colour.Up}", $"{Colour.Down}"], row);
    }

    [Fact]
    public async Task A_folder_that_cannot_be_one_is_refused_before_the_work()
    {
        (await Tool.RunAsync("test", "absent.tsv", "--figures", Path.Join(_folder.Write("taken", "x"), "below"))).Refused("--figures", "'taken' is a file");
        (await Tool.RunAsync("test", "absent.tsv", "--figures", "")).Refused("--figures", "folder");
    }

    [Fact]
    public async Task Rows_that_a_chip_lacks_count_as_dropped()
    {
        using var study = new Study();
        var report = _folder.PathOf("report.html");
        (await study.ScreenAsync("--report", report)).Succeeded();
        Assert.DoesNotContain("<dt>Dropped", File.ReadAllText(report), StringComparison.Ordinal);

        var chip = study.Write(
            "probes.chip", [["Probe Set ID", "Gene Symbol"], .. Enumerable.Range(0, 57).Select(gene => new[] { $"Gene{gene}", $"Gene{gene}" })]);
        (await study.ScreenAsync("--chip", chip, "--report", report)).Warned("Left out 3 rows");
        Assert.Contains("<dt>Dropped</dt><dd>3 rows for which the chip has no gene", File.ReadAllText(report), StringComparison.Ordinal);
    }

    // Measured in the real font, not by the table of widths that laid the labels out.
    private static void AssertLabelsStayApart(XElement svg)
    {
        using var regular = SKTypeface.FromFile(Path.Join(Locations.Checkout, "src/Reports/Drawing/Fonts/DejaVuSans.ttf"));
        using var bold = SKTypeface.FromFile(Path.Join(Locations.Checkout, "src/Reports/Drawing/Fonts/DejaVuSans-Bold.ttf"));
        var boxes = new List<SKRect>();
        foreach (var text in svg.Elements().Where(shape => shape.Name.LocalName == "text" && shape.Attribute("x") is not null))
        {
            var face = text.Attribute("font-weight") is null ? regular : bold;
            using var font = new SKFont(face, (float?)text.Attribute("font-size") ?? 11) { LinearMetrics = true };
            var width = font.MeasureText(text.Value);
            var left = (float)text.Attribute("x") - (width * (string)text.Attribute("text-anchor") switch { "end" => 1, "middle" => 0.5f, _ => 0 });
            var box = SKRect.Create(left, (float)text.Attribute("y") - (0.76f * font.Size), width, 0.95f * font.Size);
            Assert.True(SKRect.Create((float)svg.Attribute("width"), (float)svg.Attribute("height")).Contains(box), $"'{text.Value}' is cut off.");
            Assert.False(boxes.Exists(box.IntersectsWith), $"'{text.Value}' runs into another label.");
            boxes.Add(box);
        }
    }

    private IEnumerable<XElement> Shapes(string figure, string tag) =>
        XElement.Load(Path.Join(Figures, figure + ".svg")).Elements().Where(shape => shape.Name.LocalName == tag);
}
