using System.Net;
using System.Text.Json;
using Widemean.Contracts;
using Widemean.Numerics;
using Widemean.Silo.Http;

namespace Widemean.Cluster.Tests.Processes;

public sealed class HttpTests(OneSilo node) : IClassFixture<OneSilo>
{
    private const string QuickJob = """{"dataset": "flu", "sampleSheet": "flu", "request": {"methods": ["l2n"], "kind": "test"}}""";

    private HttpClient Http => node.Silo.Http;

    [Theory]
    [InlineData("json", "application/json")]
    [InlineData("tsv", "text/tab-separated-values")]
    [InlineData("table", "text/plain")]
    public async Task A_result_is_what_the_command_line_prints(string format, string mediaType)
    {
        var job = await Http.PostJobAsync(QuickJob).ReadAsync<JobInfo>(HttpStatusCode.Accepted);
        var expected = (await Tool.RunAsync(["test", .. Tool.Flu, "--method", "l2n", "--format", format])).Succeeded().Out;
        expected = expected.Replace("--design", "comparison.design", StringComparison.Ordinal);

        Assert.Equal(expected, await Http.GetStringAsync($"/v1/jobs/{job.Id}/result?wait=100&format={format}"));

        using var response = await Http.SendAsync(new(HttpMethod.Get, $"/v1/jobs/{job.Id}/result") { Headers = { { "Accept", $"image/png, {mediaType};q=0.5" } } });
        Assert.Equal((mediaType, expected), (response.Content.Headers.ContentType.MediaType, await response.Content.ReadAsStringAsync()));
    }

    [Fact]
    public async Task Stored_files_stand_for_the_command_lines_files()
    {
        var genes = Studies.Flu.FeatureIds.Take(300).Select((id, row) => $"{id}\tgene{row / 2}\t\n");
        var chip = node.Folder.Write("probes.chip", "Probe Set ID\tGene Symbol\tGene Title\n" + string.Concat(genes));
        var sets = node.Folder.Write("sets.gmt", "one\t\t" + string.Join('\t', Enumerable.Range(0, 40).Select(gene => $"gene{gene}")) + "\n");
        Assert.Equal(300, (await Http.PutFileAsync("/v1/chips/probes", chip).ReadAsync<SideFileInfo>(HttpStatusCode.Created)).Count);
        await Http.PutFileAsync("/v1/gene-sets/Own", sets).ReadAsync<SideFileInfo>(HttpStatusCode.Created);

        var job = await Http.PostJobAsync("""{"dataset": "flu", "sampleSheet": "flu", "geneSets": "Own", "chip": "probes", "request": {"kind": "screen", "matching": {"collapse": "max"}}}""")
            .ReadAsync<JobInfo>(HttpStatusCode.Accepted);

        var local = await Tool.RunAsync(["screen", .. Tool.Flu, "--sets", sets, "--chip", chip, "--collapse", "max", "--format", "json"]);
        Assert.Equal(
            local.Succeeded().Out.Replace("--design", "comparison.design", StringComparison.Ordinal), await Http.GetStringAsync($"/v1/jobs/{job.Id}/result?wait=100"));
        Assert.Equal(["Own", "go"], (await Http.GetAsync("/v1/gene-sets").ReadAsync<SideFileInfo[]>()).Select(file => file.Name));
        Assert.Equal(HttpStatusCode.NoContent, (await Http.DeleteAsync("/v1/gene-sets/Own")).StatusCode);
        await Http.GetAsync("/v1/gene-sets/Own").FailsAsync(HttpStatusCode.NotFound, "no gene-set file 'Own'");
    }

    [Fact]
    public async Task A_caller_can_read_the_columns_and_values_of_a_sheet()
    {
        var sheet = (await Http.GetAsync("/v1/sample-sheets/flu").ReadAsync<SideFile<SampleSheet>>()).Content;
        await Http.PutFileAsync("/v1/datasets/annotated?sampleSheet=flu", Locations.Flu("expression.tsv")).ReadAsync<DatasetInfo>(HttpStatusCode.Created);
        var dataset = await Http.GetAsync("/v1/datasets/annotated").ReadAsync<DatasetDetails>();

        Assert.Equal(["ill", "well"], sheet.Rows.Select(row => row[sheet.Columns.ToList().IndexOf("group")]).Distinct().Order());
        Assert.Equal(sheet.Columns, dataset.Annotations.Columns);
        Assert.Equal(Studies.Flu.SampleNames, dataset.SampleNames);
        Assert.Equal(HttpStatusCode.NoContent, (await Http.DeleteAsync("/v1/datasets/annotated")).StatusCode);
        await Http.DeleteAsync("/v1/datasets/annotated").FailsAsync(HttpStatusCode.NotFound, "no dataset");
    }

    [Fact]
    public async Task An_open_job_holds_the_queue_until_it_is_cancelled_and_its_key_finds_it_again()
    {
        const string Endless = """{"dataset": "flu", "sampleSheet": "flu", "geneSets": "go", "request": {"kind": "screen", "permutations": 10000000}}""";
        using var accepted = await Http.PostJobAsync(Endless, "key-1");
        var location = accepted.Headers.Location;

        Assert.Equal(location, (await Http.PostJobAsync(Endless, "key-1")).Headers.Location);
        await Http.PostJobAsync(QuickJob, "key-1").FailsAsync(HttpStatusCode.UnprocessableEntity, "another request");
        Assert.NotNull((await Http.PostJobAsync(QuickJob).FailsAsync(HttpStatusCode.TooManyRequests, "MaxOpenJobs")).Headers.RetryAfter);
        await Http.GetAsync($"{location}/result?wait=0.1").FailsAsync(HttpStatusCode.Conflict, "not ended");
        await Eventually.GetAsync(() => Http.GetAsync(location).ReadAsync<JobInfo>(), job => job is { State: JobState.Running, Total: > 0 });
        Assert.Equal(JobState.Cancelled, (await Http.DeleteAsync(location).ReadAsync<JobInfo>()).State);
        await Http.GetAsync($"{location}/result").FailsAsync(HttpStatusCode.Gone, "cancelled");
        Assert.Equal(location.ToString(), $"/v1/jobs/{(await Http.GetAsync("/v1/jobs?limit=1").ReadAsync<JobInfo[]>()).Single().Id}");
        Assert.Equal(1, await node.Silo.MetricAsync("jobs_refused_total"));
    }

    [Fact]
    public async Task A_key_finds_its_job_after_the_files_that_it_names_are_replaced_or_removed()
    {
        const string Job = """{"dataset": "brief", "sampleSheet": "brief", "request": {"kind": "test", "methods": ["l2n"]}}""";
        (await Http.PutFileAsync("/v1/datasets/brief", Locations.Flu("expression.tsv"))).EnsureSuccessStatusCode();
        (await Http.PutFileAsync("/v1/sample-sheets/brief", Locations.Flu("samples.tsv"))).EnsureSuccessStatusCode();
        var id = await SubmitAsync();
        (await Http.GetAsync($"/v1/jobs/{id}/result?wait=100")).EnsureSuccessStatusCode();

        (await Http.PutAsync("/v1/sample-sheets/brief", new StringContent("sample\tgroup\na\tx\nb\ty\n"))).EnsureSuccessStatusCode();
        Assert.Equal(id, await SubmitAsync());
        (await Http.DeleteAsync("/v1/sample-sheets/brief")).EnsureSuccessStatusCode();
        (await Http.DeleteAsync("/v1/datasets/brief")).EnsureSuccessStatusCode();
        Assert.Equal(id, await SubmitAsync());

        async Task<string> SubmitAsync() => (await Http.PostJobAsync(Job, "key-2").ReadAsync<JobInfo>(HttpStatusCode.Accepted)).Id;
    }

    [Theory]
    [InlineData("""{"kind": "test", "permutatoins": 10}""", "$.request.permutatoins: there is no such field")]
    [InlineData("""{"kind": "test", "methods": "l2n"}""", "must be an array")]
    [InlineData("""{"kind": "test", "methods": [null]}""", "must not hold null")]
    [InlineData("""{"kind": "screen", "sets": [{"name": "a", "members": ["x", null]}]}""", "sets[0].members: it must not hold null")]
    [InlineData("""{"kind": "screen", "sets": [{"name": "a", "members": ["x", 1]}]}""", "must be strings")]
    [InlineData("""{"kind": "screen", "sets": [{"name": "a", "members": "x"}]}""", "must be an array")]
    [InlineData("""{"kind": "screen", "sets": [{"name": "a", "members": ["\ud800"]}]}""", "not valid Unicode")]
    [InlineData("""{"kind": "test", "comparison": null}""", "must not be null")]
    [InlineData("""{"kind": "test", "transform": 7}""", "$.request.transform")]
    [InlineData("""{"kind": "tset"}""", "the kinds are test, screen")]
    [InlineData("""{"methods": []}""", "needs a \"kind\"")]
    [InlineData("""{"kind": "test", "methods": ["l3n"]}""", "Unknown method 'l3n'")]
    [InlineData("""{"kind": "test", "permutations": 2000000000}""", "MaxReplicates")]
    [InlineData("""{"kind": "test"}, "geneSets": "go" """, "takes no \"geneSets\"")]
    [InlineData("""{"kind": "test", "comparison": {"samples": {"columns": [], "rows": []}}}""", "only one of the two")]
    [InlineData("""{"kind": """, "cannot be read")]
    public Task A_bad_request_is_refused_with_its_cause(string request, string phrase) =>
        Http.PostJobAsync($$"""{"dataset": "flu", "sampleSheet": "flu", "request": {{request}}}""").FailsAsync(HttpStatusCode.BadRequest, phrase);

    [Fact]
    public async Task A_bad_upload_is_refused_and_stores_nothing()
    {
        var before = Studies.Files(node.Folder.Root, "").Order().ToList();

        await Http.PutAsync("/v1/datasets/bad", new StringContent("id\ta\tb\ng1\t1\t2\ng2\t3\t4\ng3\t1\toops\n")).FailsAsync(HttpStatusCode.BadRequest, "oops");
        await Http.PutAsync("/v1/datasets/bad", new MultipartFormDataContent { new StringContent("1") }).FailsAsync(HttpStatusCode.UnsupportedMediaType, "not a form");
        await Http.SendAsync(new(HttpMethod.Put, "/v1/datasets/bad") { Content = new ByteArrayContent(new byte[2_000_001]), Headers = { ExpectContinue = true } })
            .FailsAsync(HttpStatusCode.RequestEntityTooLarge, "2000000");
        foreach (var name in (string[])["..%2Fout", "..%5Cout", ".hidden", "a%20b", new('a', 101)])
        {
            await Http.PutAsync($"/v1/datasets/{name}", new StringContent("id\ta\tb\ng1\t1\t2\n")).FailsAsync(HttpStatusCode.BadRequest, "cannot be a name");
            await Http.DeleteAsync($"/v1/gene-sets/{name}").FailsAsync(HttpStatusCode.BadRequest, "cannot be a name");
        }

        Assert.Equal(before, Studies.Files(node.Folder.Root, "").Order());
    }

    [Theory]
    [InlineData("Host", "other.test", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost.other.test", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost", HttpStatusCode.OK)]
    [InlineData("Host", "proxy.test", HttpStatusCode.OK)]
    [InlineData("Origin", "http://other.test", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    [InlineData("Origin", null, HttpStatusCode.OK)]
    public async Task On_loopback_only_the_silos_own_names_pass(string header, string? value, HttpStatusCode expected)
    {
        using var response = await Http.SendAsync(new(HttpMethod.Get, "/v1/datasets") { Headers = { { header, value ?? node.Silo.Url } } });
        Assert.Equal(expected, response.StatusCode);
    }

    [Fact]
    public async Task The_silo_describes_itself()
    {
        var api = await Http.GetAsync("/openapi/v1.json").ReadAsync<JsonElement>();
        var manual = await File.ReadAllTextAsync(Path.Join(Locations.Checkout, "docs", "http-api.md"));

        Assert.Contains("/v1/jobs/{id}/result", api.GetProperty("paths").EnumerateObject().Select(path => path.Name));
        Assert.All(api.GetProperty("paths").EnumerateObject(), path => Assert.Contains(path.Name, manual, StringComparison.Ordinal));
        Assert.Equal(("alive\n", "ready\n"), (await Http.GetStringAsync("/healthz"), await Http.GetStringAsync("/readyz")));
        Assert.Equal(node.Silo.Address, Assert.Single(await Http.GetAsync("/v1/silos").ReadAsync<SiloInfo[]>()).Address);
        Assert.Equal((await Tool.RunAsync("methods", "--format", "json")).Succeeded().Out, await Http.GetStringAsync("/v1/methods"));
        await Http.GetAsync("/v1/nothing").FailsAsync(HttpStatusCode.NotFound, "No route");
        Assert.Contains(node.Silo.Process.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries), line =>
            JsonDocument.Parse(line).RootElement.GetProperty("State").TryGetProperty("Dataset", out var name) && name.GetString() == "flu");
    }
}
