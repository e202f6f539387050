using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Widemean.Browser.Tests;

[Collection(nameof(Chromium))]
public sealed partial class PageTests(Chromium chromium, LocalSilo silo) : IClassFixture<LocalSilo>, IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [ChromiumFact]
    public async Task The_page_leads_from_upload_to_report()
    {
        await using var tab = await chromium.OpenAsync(silo.Url);
        await tab.LooksSoundAsync("page-token");
        await SignInAsync(tab);
        await tab.LooksSoundAsync("page-empty");
        await UploadAsync(tab, "datasets", Locations.Flu("expression.tsv"), "4,147 features, 34 samples");
        await UploadAsync(tab, "sample-sheets", Locations.Flu("samples.tsv"), "34 samples; sample, group");
        await UploadAsync(tab, "gene-sets", Locations.Flu("go_bp.gmt"), "4,165 sets");
        await tab.Page.SelectAsync("#where-column", "hours");
        await tab.Page.SelectAsync("#where-value", "77");
        Assert.Equal(["ill (n = 9)", "well (n = 8)"], await tab.TextsAsync("#first option"));

        await using (var report = await RunAndOpenAsync(tab))
        {
            await report.ShowsAsync(".heat-name", "ISG15");
            await report.ShowsAsync("[data-name=lead-sets] text", "response to interferon-beta");
            Assert.StartsWith("148 of 4,165 gene sets differ between ill and well more than", await report.TextAsync("h1"), StringComparison.Ordinal);
            await report.LooksSoundAsync("page-enrich");
            Assert.Empty(report.Faults);
        }

        await tab.Page.BringToFrontAsync();
        await tab.Page.SelectAsync("#kind", "genes");
        await using (var report = await RunAndOpenAsync(tab))
        {
            await report.ShowsAsync("#results td", "ISG15");
            await report.LooksSoundAsync("page-genes");
        }

        await tab.Page.BringToFrontAsync();
        await tab.Page.SelectAsync("#kind", "screen");
        await using (var report = await RunAndOpenAsync(tab))
        {
            await report.ShowsAsync(".heat-name", "TREX1");
            Assert.StartsWith("2,251 of 4,165 gene sets differ between ill and well", await report.TextAsync("h1"), StringComparison.Ordinal);
            Assert.Contains("--compare ill,well --where hours=77", await report.TextAsync("#command"), StringComparison.Ordinal);
            await report.LooksSoundAsync("page-report");
        }

        // A job that would last for minutes shows its progress, and can be cancelled.
        await tab.Page.BringToFrontAsync();
        await tab.Page.ClickAsync("summary");
        await tab.Page.EvaluateExpressionAsync("document.getElementById('permutations').value = 1000000");
        await tab.Page.ClickAsync("#run");
        await tab.ShowsAsync("#jobs .running:has(progress[value])", " of ");
        await tab.LooksSoundAsync("page");
        await tab.Page.EvaluateExpressionAsync("document.querySelector('#jobs button.cancel').click()");
        await tab.ShowsAsync("#jobs .cancelled", "Cancelled");

        Assert.Equal(1, await tab.CountAsync("#silos tr"));
        Assert.Empty(tab.Faults);
        Assert.All(tab.Requests, url => Assert.Matches($"^({Regex.Escape(silo.Url)}|data:)", url));
    }

    [ChromiumFact]
    public async Task The_example_takes_one_click_and_every_design_can_be_asked_of_it()
    {
        await using var tab = await chromium.OpenAsync(silo.Url);
        await SignInAsync(tab);
        await using (var report = await RunAndOpenAsync(tab, "#example"))
        {
            await report.ShowsAsync("h1", "148 of 4,165 gene sets differ between ill and well");
        }

        await tab.ShowsAsync("#jobs .comparison", "ill vs well, where hours=77");
        await tab.Page.BringToFrontAsync();
        await tab.Page.SelectAsync("#kind", "genes");
        await tab.Page.SelectAsync("#where-column", "");
        await tab.Page.SelectAsync("#design", "formula");
        await tab.ShowsAsync("#plan", "Write a formula");
        await tab.Page.TypeAsync("#formula", "~ subject + group * hours");
        await tab.Page.ClickAsync("#factors input[value=hours]");
        await tab.Page.SelectAsync("#references [name=group]", "well");
        await tab.LooksSoundAsync("page-formula");
        await SameAsCommandAsync(
            "model ~ subject + group * hours", "--design", "~ subject + group * hours", "--factors", "hours", "--reference", "group=well");

        await tab.Page.SelectAsync("#design", "paired");
        await tab.Page.SelectAsync("#group", "hours");
        await SameAsCommandAsync("0 vs 77, within subject", "--group", "hours", "--compare", "0,77", "--pair", "subject");

        await tab.Page.SelectAsync("#design", "contrast");
        await tab.Page.SelectAsync("#group", "group");
        await tab.Page.TypeAsync("#contrast [name=ill]", "2");
        await tab.Page.TypeAsync("#contrast [name=well]", "-2");
        await tab.Page.ClickAsync("summary");
        await tab.Page.ClickAsync("#covariates input[value=age]");
        await tab.Page.ClickAsync("#unequal-spreads");
        await tab.LooksSoundAsync("page-contrast");
        await SameAsCommandAsync(
            "contrast ill=2 well=-2, adjusted for age, unequal spreads", "--contrast", "ill=2,well=-2", "--covariates", "age", "--unequal-spreads");

        await tab.Page.ClickAsync("#covariates input[value=age]");
        await tab.Page.ClickAsync("#unequal-spreads");
        await tab.Page.SelectAsync("#design", "one");
        var genes = File.ReadLines(Locations.Flu("expression.tsv")).Skip(1).Select(line => line.Split('\t')[0]);
        var means = _folder.Write("means.tsv", "gene\tmean\n" + string.Concat(genes.Select(gene => $"{gene}\t7.5\n")));
        await (await tab.Page.QuerySelectorAsync("#means")).UploadFileAsync(means);
        await SameAsCommandAsync("against given means", "--mean", means);
        Assert.Empty(tab.Faults);

        Task SameAsCommandAsync(string words, params string[] design) =>
            AssertSameAsCommandAsync(tab, words, ["genes", Locations.Flu("expression.tsv"), "--samples", Locations.Flu("samples.tsv"), .. design]);
    }

    [ChromiumFact]
    public async Task Several_groups_are_compared_at_once_or_in_turn_and_with_several_collections()
    {
        var rows = File.ReadLines(Locations.Flu("samples.tsv")).Skip(1).Select(line => line.Split('\t'));
        var sheet = _folder.Write("cells.tsv", "sample\tgroup\n" + string.Concat(rows.Select(cells => $"{cells[0]}\t{cells[1]}{cells[3]}\n")));
        var sets = File.ReadAllLines(Locations.Flu("go_bp.gmt"));
        await using var tab = await chromium.OpenAsync(silo.Url);
        await SignInAsync(tab);
        await UploadAsync(tab, "datasets", Locations.Flu("expression.tsv"), "4,147 features");
        await UploadAsync(tab, "sample-sheets", sheet, "34 samples");
        await UploadAsync(tab, "gene-sets", _folder.Write("later", string.Join('\n', sets[20..30])), "10 sets");
        await UploadAsync(tab, "gene-sets", _folder.Write("earlier", string.Join('\n', sets[..20])), "20 sets");
        string[] command = ["enrich", Locations.Flu("expression.tsv"), "--samples", sheet, "--sets", _folder.PathOf("earlier")];
        await tab.Page.SelectAsync("#first", "");
        await tab.Page.ClickAsync("summary");
        await tab.Page.ClickAsync("#auto-permutations");
        await AssertSameAsCommandAsync(tab, "all groups of group", [.. command, "--permutations", "auto"]);

        await tab.Page.SelectAsync("#first", "\neach");
        await tab.Page.SelectAsync("#second", "well0");
        await tab.Page.ClickAsync("#auto-permutations");
        await tab.Page.ClickAsync("#collections input[value=later]");
        await AssertSameAsCommandAsync(
            tab,
            "ill0 vs well0; ill77 vs well0; well77 vs well0",
            [.. command, "--sets", _folder.PathOf("later"), "--compare", "ill0,well0", "--compare", "ill77,well0", "--compare", "well77,well0"]);
    }

    [ChromiumFact]
    public async Task Names_that_look_like_markup_show_as_text_and_an_upload_replaces_nothing()
    {
        var study = new HostileStudy(_folder);
        await using var tab = await chromium.OpenAsync(silo.Url);
        await SignInAsync(tab);
        await UploadAsync(tab, "datasets", study.Matrix, "60 features");
        await UploadAsync(tab, "sample-sheets", study.Sheet, HostileStudy.Name);
        await UploadAsync(tab, "datasets", _folder.Write(Path.GetFileName(study.Matrix), string.Join('\n', File.ReadAllLines(study.Matrix)[..41])), "40 features");
        Assert.Equal(["it-s-amp-data.tsv", "it-s-amp-data.tsv-2"], await tab.TextsAsync("#datasets option[value^=it]"));
        Assert.Contains($"{HostileStudy.Group} (n = 6)", await tab.TextsAsync("#first option"));

        await using var report = await RunAndOpenAsync(tab);
        await report.ShowsAsync("#top text", HostileStudy.Name);
        Assert.Equal(0, await tab.CountAsync("main script, img") + await report.CountAsync("main script, img"));
        Assert.Empty(tab.Faults.Concat(report.Faults));
    }

    [ChromiumFact]
    public async Task A_wrong_token_and_a_bad_file_are_explained()
    {
        await using var tab = await chromium.OpenAsync(silo.Url);
        await tab.Page.TypeAsync("#token", "not the tökén\n");
        await tab.ShowsAsync("#token-fault", "not the cluster's token");
        await tab.Page.ReloadAsync();
        await SignInAsync(tab);
        await (await tab.Page.QuerySelectorAsync("#datasets-file")).UploadFileAsync(_folder.Write("bad.tsv", "gene\ta\tb\tc\nx\t1\t2\t3\ny\t1\t2\t3\nz\t1\toops\t3\n"));
        await tab.ShowsAsync("#datasets-fault", "oops");
        Assert.Equal("Choose a matrix first.", await tab.TextAsync("#plan"));
    }

    [Theory]
    [InlineData("test")]
    [InlineData("screen")]
    [InlineData("enrich")]
    [InlineData("genes")]
    public async Task A_cluster_gives_the_same_report_as_threads(string command)
    {
        async Task<string> ReportAsync(params string[] more)
        {
            string[] sets = command is "screen" or "enrich" ? ["--sets", Locations.Flu("go_bp.gmt"), "--max-size", "12"] : [];
            (await Tool.RunAsync([command, .. Tool.FluAt77Hours, .. sets, .. more, "--report", _folder.PathOf("report.html")])).Succeeded();
            return Command().Replace(File.ReadAllText(_folder.PathOf("report.html")), "");
        }

        Assert.Equal(await ReportAsync("--threads", "3"), await ReportAsync("--cluster", silo.Gateway));
    }

    [Fact]
    public async Task A_job_without_figures_still_has_a_report()
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(silo.Url) };
        http.DefaultRequestHeaders.Authorization = new("Bearer", LocalSilo.Token);
        (await http.PutAsync("v1/datasets/plain", new StringContent("gene\ta\tb\tc\nx\t1\t2\t4\ny\t3\t2\t9\n"))).EnsureSuccessStatusCode();
        var accepted = await http.PostAsJsonAsync("v1/jobs", new { dataset = "plain", request = new { kind = "test", seed = 7, comparison = new { oneSample = true } } });
        http.DefaultRequestHeaders.Accept.ParseAdd("text/html");
        var html = await http.GetStringAsync($"v1/jobs/{(await accepted.Content.ReadFromJsonAsync<JsonElement>()).GetProperty("id")}/result?wait=90");

        Assert.All(["differs from the null mean", "Seed 7", "Some figures are left out"], phrase => Assert.Contains(phrase, html, StringComparison.Ordinal));
    }

    [GeneratedRegex("<code id=\"command\">.*?</code>")]
    private static partial Regex Command();

    private static async Task SignInAsync(Tab tab)
    {
        await tab.Page.TypeAsync("#token", LocalSilo.Token + "\n");
        await tab.ShowsAsync("#plan", "Choose a matrix");
    }

    private static async Task UploadAsync(Tab tab, string route, string path, string summary)
    {
        await (await tab.Page.QuerySelectorAsync($"#{route}-file")).UploadFileAsync(path);
        await tab.ShowsAsync($".file:has(#{route}) .note", summary);
    }

    private static async Task<string> RunAsync(Tab tab, string button)
    {
        var posted = tab.Page.WaitForResponseAsync(response => response.Request.Method == HttpMethod.Post);
        await tab.Page.ClickAsync(button);
        Assert.True((await posted).Ok, await (await posted).TextAsync());
        return (await posted).Headers["location"].Split('/')[^1];
    }

    private async Task AssertSameAsCommandAsync(Tab tab, string words, string[] command)
    {
        var job = await RunAsync(tab, "#run");
        await tab.ShowsAsync($"#job-{job} .succeeded", "Done");
        Assert.Equal(words, await tab.TextAsync($"#job-{job} .comparison"));
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(silo.Url) };
        http.DefaultRequestHeaders.Authorization = new("Bearer", LocalSilo.Token);
        Assert.Equal((await Tool.RunAsync([.. command, "--format", "tsv"])).Succeeded().Out, await http.GetStringAsync($"v1/jobs/{job}/result?format=tsv"));
    }

    private static async Task<Tab> RunAndOpenAsync(Tab tab, string button = "#run")
    {
        var open = $"#job-{await RunAsync(tab, button)} button.primary";
        await tab.ShowsAsync(open, "Open report");
        var opened = new TaskCompletionSource<Tab>(TaskCreationOptions.RunContinuationsAsynchronously);
        tab.Page.Popup += (_, popup) => opened.TrySetResult(new(popup.PopupPage));
        await tab.Page.Locator(open).ClickAsync();
        return await opened.Task.WaitAsync(TimeSpan.FromMilliseconds(Tab.Patience));
    }
}
