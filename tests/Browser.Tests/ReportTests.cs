namespace Widemean.Browser.Tests;

[Collection(nameof(Chromium))]
public sealed class ReportTests(Chromium chromium) : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [ChromiumTheory]
    [InlineData("test", "test FLU77 --method rotation,l2n,dlrt --permutations 99", "The mean differs between ill and well (rotation test, p = 0.0151).", 5)]
    [InlineData("paired", "test FLU --where group=well --group hours --compare 77,0 --pair subject", "between 77 and 0", 3)]
    [InlineData("trait", "test FLU --where hours=0 --trait age --covariates sex", "There is no clear evidence that the mean changes with the trait", 3)]
    [InlineData("groups", "screen FLU --group subject --sets SETS --max-size 11 --method l2n", "among the 17 groups", 13)]
    [InlineData("calibrate", "calibrate FLU77 --method rotation,bs --replicates 3000", "On these data, 1 of 2 methods gives too many false positives.", 2)]
    [InlineData("subsample", "calibrate FLU77 --method rotation,l2n --replicates 40 --subsample 5", "these data", 4)]
    [InlineData("size", "simulate size.json --replicates 100", "is closest to level 0.05", 3)]
    [InlineData("curves", "simulate power.json --replicates 100", "has the most power", 2)]
    [InlineData("study", "simulate --study hu-3 --replicates 100", "The false-positive rate of dlrt is closest", 2)]
    [InlineData("power", "power FLU77 --effect 0.3 --sizes 5,5 --sizes 10,10 --sizes 20,20 --sizes 40,40", "For 80% power, rotation needs", 1)]
    public async Task Every_kind_of_report_opens_offline_with_its_answer_and_charts(string name, string command, string answer, int charts)
    {
        await using var tab = await chromium.ReportAsync(_folder, [.. command.Split(' ').SelectMany(word => word switch
        {
            "FLU" => Tool.Flu,
            "FLU77" => Tool.FluAt77Hours,
            "SETS" => [Locations.Flu("go_bp.gmt")],
            _ => [word.EndsWith(".json", StringComparison.Ordinal) ? Path.Join(Locations.Checkout, "examples", "scenarios", word) : word],
        })]);

        await tab.LooksSoundAsync(name);
        Assert.Contains(answer, await tab.TextAsync("h1"), StringComparison.Ordinal);
        Assert.Equal(charts, await tab.CountAsync("figure"));
        Assert.Matches(@"^widemean \w+ .*--report.*Seed \d+ · Widemean \d+\.\d+\.\d+$", await tab.TextAsync("dd:has(#command)"));
        Assert.Single(tab.Requests, url => !url.StartsWith("data:", StringComparison.Ordinal));
    }

    [ChromiumFact]
    public async Task A_screen_can_be_searched_sorted_and_opened()
    {
        await using var tab = await chromium.ReportAsync(_folder, ["screen", .. Tool.FluAt77Hours, "--sets", Locations.Flu("go_bp.gmt"), "--out", _folder.PathOf("sets.tsv")]);
        var sets = Run.ParseTsv(File.ReadAllText(_folder.PathOf("sets.tsv")));
        await tab.LooksSoundAsync("screen");
        Assert.Contains("even a random set", await tab.TextAsync(".reading"), StringComparison.Ordinal);
        Assert.Contains(sets[0]["drivers"].Split(',')[0][..^3], await tab.TextsAsync(".heat-name"));

        // The first gene is up in the ill, whose block comes first; red has more of the first channel than of the third.
        var isRed = await tab.Page.EvaluateExpressionAsync<bool[]>(
            "[...document.querySelectorAll('.heat-cells')].map(block => [...block.children].slice(0, 8)" +
            ".map(cell => parseInt(cell.getAttribute('fill').slice(1), 16)).reduce((sum, colour) => sum + (colour >> 16) - (colour & 255), 0) > 0)");
        Assert.Equal([true, false], isRed);

        var members = await tab.TextAsync("#members-0");
        await tab.Page.ClickAsync("#members-0");
        Assert.Equal($"+ {await tab.CountAsync("tr.member")} overlapping", members);

        await tab.Page.ClickAsync("#grouped");
        await tab.Page.ClickAsync("#next");
        Assert.Equal(sets[25..50].Select(set => set["set"]), await tab.TextsAsync("button.plain"));

        await tab.Page.ClickAsync("th[data-key=size]");
        Assert.Equal(sets.MaxBy(set => (set["size"].Length, set["size"]))["size"], await tab.TextAsync("tr.set td:nth-child(2)"));

        await tab.Page.TypeAsync("#search", "Pyroptosis");
        Assert.Equal(sets.Where(set => set["description"].Contains("pyroptosis")).Select(set => set["set"]).Order(), (await tab.TextsAsync("button.plain")).Order());

        await tab.Page.ClickAsync("#grouped");
        await tab.Page.ClickAsync("circle[data-set='0']");
        Assert.Equal(sets[0]["set"], await tab.TextAsync("tr.chosen button"));
        Assert.Empty(tab.Faults);
    }

    [ChromiumFact]
    public async Task Twenty_thousand_sets_make_a_small_file_and_a_small_page()
    {
        var study = new HostileStudy(_folder, genes: 5000, sets: 20_000);
        await using var tab = await chromium.ReportAsync(_folder, "screen", study.Matrix, "--samples", study.Sheet, "--sets", study.Sets);

        Assert.InRange(new FileInfo(_folder.PathOf("report.html")).Length, 1, 4_000_000);
        Assert.InRange(await tab.CountAsync("main *"), 1, 8000);
        await tab.Page.TypeAsync("#search", "set_19999");
        await tab.Page.ClickAsync("button.plain");
        Assert.Equal(["SET_19999"], await tab.TextsAsync("button.plain"));
        Assert.Equal(2, await tab.CountAsync(".heat-cells"));
        Assert.Empty(tab.Faults);
    }

    [ChromiumFact]
    public async Task Names_that_look_like_markup_show_as_text()
    {
        var study = new HostileStudy(_folder);
        await using (var screen = await chromium.ReportAsync(_folder, "screen", study.Matrix, "--samples", study.Sheet, "--sets", study.Sets, "--permutations", "99"))
        {
            await screen.LooksSoundAsync("hostile-screen");
            Assert.Equal(HostileStudy.Name, await screen.TextAsync("button.plain"));
            Assert.Contains(HostileStudy.Name, await screen.TextsAsync(".heat-name"));
            Assert.Equal(HostileStudy.Group, await screen.TextAsync(".heat-group"));
            Assert.StartsWith(HostileStudy.Group, await screen.TextAsync(".skipped li"), StringComparison.Ordinal);
            Assert.Contains(@"it'\''s &amp; data.tsv'", await screen.TextAsync("#command"), StringComparison.Ordinal);
            Assert.Equal(0, await screen.CountAsync("main script, img"));
        }

        await using var test = await chromium.ReportAsync(_folder, "test", study.Matrix, "--samples", study.Sheet);
        await test.LooksSoundAsync("hostile-test");
        Assert.Contains(HostileStudy.Name, await test.TextsAsync("circle title"));
        Assert.Equal(HostileStudy.Name, await test.TextAsync("#top td"));
        Assert.Equal(HostileStudy.Group, await test.TextAsync("h1 em"));
        Assert.Equal(0, await test.CountAsync("main script, img"));
    }
}
