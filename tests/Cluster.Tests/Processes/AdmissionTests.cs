using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Widemean.Contracts;

namespace Widemean.Cluster.Tests.Processes;

/// <summary>One user's large, bad or slow work does not hurt another's.</summary>
public sealed class AdmissionTests : IDisposable
{
    private const string Endless = """{"dataset": "flu", "sampleSheet": "flu", "geneSets": "go", "request": {"kind": "screen", "permutations": 9000000}}""";

    private readonly TempFolder _folder = new();
    private SiloProcess _silo;

    private HttpClient Http => _silo.Http;

    [NeedsFact("env")]
    public async Task In_a_small_container_bad_uploads_are_refused_and_harm_no_job()
    {
        // .NET gives a container of 512 MiB a heap of 384.
        await StartAsync(["env", $"DOTNET_GCHeapHardLimit={384 << 20:X}"]);
        var job = await Http.PostJobAsync(Endless).ReadAsync<JobInfo>(HttpStatusCode.Accepted);
        (string Route, byte[] File)[] uploads =
        [
            ("datasets/one-line", Packed("", _ => new('x', 1 << 20), 300)),
            ("datasets/columns", Packed("id", _ => string.Concat(Enumerable.Repeat("\tab", 1 << 16)), 70)),
            ("datasets/long-ids", Packed("id\ta\tb\n", row => $"{row}{new string('x', 100_000)}\t1\t2\n", 4000)),
            ("datasets/rows?samplesIn=rows", Packed($"id{Cells(column => $"g{column}")}", row => $"s{row}{Cells(_ => "1")}", 3000)),
            ("gene-sets/members", Packed("", row => $"s{row}\td{Cells(column => $"{column}{new string('g', 1000)}")}", 20)),
            ("sample-sheets/cells", Packed("sample\tgroup\n", row => $"{row}\t{new string('x', 100_000)}\n", 4000)),
        ];

        var answers = await Task.WhenAll(uploads.Select(upload => Http.PutAsync($"/v1/{upload.Route}", new ByteArrayContent(upload.File))));

        foreach (var answer in answers)
        {
            Assert.Matches("^(400|413|429) .*(limit|memory)", $"{(int)answer.StatusCode} {await answer.Content.ReadAsStringAsync()}");
        }

        Assert.True((await Http.GetAsync($"/v1/jobs/{job.Id}").ReadAsync<JobInfo>()).IsOpen);
        Assert.DoesNotContain("memory", _silo.Process.Error, StringComparison.OrdinalIgnoreCase);
        (await Http.PutFileAsync("/v1/datasets/again", Locations.Flu("expression.tsv"))).EnsureSuccessStatusCode();

        static string Cells(Func<int, string> cell) => string.Concat(Enumerable.Range(0, 20_000).Select(column => "\t" + cell(column))) + "\n";
    }

    [Fact]
    public async Task A_job_waits_for_memory_and_one_that_can_never_fit_is_refused_with_its_need()
    {
        await StartAsync([], ("JobMemoryBytes", 20 << 20));
        var first = await Http.PostJobAsync(Endless).ReadAsync<JobInfo>(HttpStatusCode.Accepted);
        var second = await Http.PostJobAsync(Endless).ReadAsync<JobInfo>(HttpStatusCode.Accepted);
        var sets = string.Concat(Enumerable.Range(0, 20_000).Select(set => $"s{set}\td\t{string.Join('\t', Studies.Flu.FeatureIds.Take(12))}\n"));
        (await Http.PutAsync("/v1/gene-sets/go", new StringContent(sets))).EnsureSuccessStatusCode();

        await Http.PostJobAsync(Endless)
            .FailsAsync(HttpStatusCode.RequestEntityTooLarge, "MiB of memory or more, over a silo's limit of 20 MiB (JobMemoryBytes)");

        await Eventually.GetAsync(() => JobAsync(first), job => job.Stage == "Permutations");
        Assert.Equal(JobState.Queued, (await JobAsync(second)).State);
        (await Http.DeleteAsync($"/v1/jobs/{first.Id}")).EnsureSuccessStatusCode();
        await Eventually.GetAsync(() => JobAsync(second), job => job.Stage == "Permutations");

        Task<JobInfo> JobAsync(JobInfo job) => Http.GetAsync($"/v1/jobs/{job.Id}").ReadAsync<JobInfo>();
    }

    [Fact]
    public async Task Stalled_uploads_block_no_other_and_may_go_on_late()
    {
        await StartAsync([]);
        var file = Studies.Tsv(Studies.Noise(50, 6, seed: 1));
        var callers = await Task.WhenAll(Enumerable.Range(0, 40).Select(number => BeginAsync($"PUT /v1/datasets/d{number}", file, sent: number % 2 * 100)));

        (await Http.PutFileAsync("/v1/datasets/other", Locations.Flu("expression.tsv"))).EnsureSuccessStatusCode();

        // Longer than the web server by itself would wait.
        await Task.Delay(TimeSpan.FromSeconds(7));
        await callers[0].GetStream().WriteAsync(file);
        await callers[1].GetStream().WriteAsync(file.AsMemory(100));
        Assert.Equal(["HTTP/1.1 201 Created", "HTTP/1.1 201 Created"], await Task.WhenAll(callers[..2].Select(StatusAsync)));
        Array.ForEach(callers, caller => caller.Dispose());
    }

    [Fact]
    public async Task A_body_that_pauses_for_longer_than_UploadTimeout_is_ended()
    {
        _silo = await new SiloProcess("--data", _folder.PathOf("data")).StartAsync(("UploadTimeout", "00:00:01"));
        var file = Studies.Tsv(Studies.Noise(50, 6, seed: 1));

        var callers = await Task.WhenAll(
            BeginAsync("PUT /v1/datasets/a", file, sent: 0),
            BeginAsync("PUT /v1/datasets/b", file, sent: 100),
            BeginAsync("PUT /v1/chips/c", file, sent: 100),
            BeginAsync("POST /v1/jobs", file, sent: 100));

        Assert.All(await Task.WhenAll(callers.Select(StatusAsync)), status => Assert.Equal("HTTP/1.1 408 Request Timeout", status));
        Array.ForEach(callers, caller => caller.Dispose());
    }

    public void Dispose()
    {
        _silo?.Dispose();
        _folder.Dispose();
    }

    private static byte[] Packed(string head, Func<int, string> piece, int pieces)
    {
        using var packed = new MemoryStream();
        using (var text = new StreamWriter(new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true)))
        {
            text.Write(head);
            for (var number = 0; number < pieces; number++)
            {
                text.Write(piece(number));
            }
        }

        return packed.ToArray();
    }

    private static Task<string> StatusAsync(TcpClient caller) => new StreamReader(caller.GetStream()).ReadLineAsync().WaitAsync(Eventually.Limit);

    private async Task<TcpClient> BeginAsync(string request, byte[] file, int sent)
    {
        var caller = new TcpClient("127.0.0.1", _silo.HttpPort);
        await caller.GetStream().WriteAsync(Encoding.ASCII.GetBytes($"{request} HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: {file.Length}\r\n\r\n"));
        await caller.GetStream().WriteAsync(file.AsMemory(0, sent));
        return caller;
    }

    private async Task StartAsync(string[] launcher, params (string Name, object Value)[] settings)
    {
        _silo = await new SiloProcess("--data", _folder.PathOf("data")) { Launcher = launcher }.StartAsync(settings);
        await Http.PutFluAsync();
    }
}
