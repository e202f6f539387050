using System.Net;
using Widemean.Contracts;

namespace Widemean.Cluster.Tests.Processes;

/// <summary>What one silo does when its disk fails it.</summary>
public sealed class DamageTests : IDisposable
{
    private const string EndlessJob = """{"dataset": "flu", "sampleSheet": "flu", "geneSets": "go", "request": {"kind": "screen", "permutations": 9000000}}""";

    private readonly TempFolder _folder = new();
    private SiloProcess _silo;

    private string Data => _folder.PathOf("data");

    [NeedsFact("cc", "ldd")]
    public async Task A_failed_fsync_fails_the_write_and_keeps_what_it_would_have_replaced()
    {
        var shim = _folder.PathOf("shim.so");
        (await Child.RunAsync(["cc", "-shared", "-fPIC", "-o", shim, "tests/Cluster.Tests/Support/failing-fsync.c", "-ldl"])).Succeeded();
        await StartAsync(["env", $"LD_PRELOAD={shim}", $"FAIL_FSYNC={_folder.PathOf("order")}"]);
        var other = _folder.Write("other.tsv", Studies.Tsv(Studies.Noise(50, 6, seed: 1)));
        var before = Contents();

        foreach (var failing in (string[])["files", "directories"])
        {
            _folder.Write("order", failing);
            var run = await Tool.RunAsync("datasets", "add", "flu", other, "--cluster", _silo.Gateway);
            Assert.Equal(new(1, "", "error: The cluster cannot write to its data directory; the disk may be full (No space left on device).\n"), run);
            foreach (var route in (string[])["/v1/sample-sheets/flu", "/v1/sample-sheets/new"])
            {
                await _silo.Http.PutAsync(route, new StringContent("sample\tgroup\na\tx\nb\ty\n")).FailsAsync(HttpStatusCode.InsufficientStorage, "No space");
            }

            await _silo.Http.PostJobAsync(EndlessJob).FailsAsync(HttpStatusCode.InsufficientStorage, "No space");
            await Eventually.TrueAsync(() => Studies.Files(Data, "").Length == before.Count);
            Assert.Equal(before, Contents());
        }

        Dictionary<string, byte[]> Contents() =>
            Studies.Files(Data, "").ToDictionary(file => file, file => new FileInfo(file).Length == 0 ? [] : File.ReadAllBytes(file));
    }

    [Fact]
    public async Task A_damaged_file_is_named_and_takes_nothing_else_with_it()
    {
        await StartAsync([]);
        (await _silo.Http.PutFileAsync("/v1/sample-sheets/good", Locations.Flu("samples.tsv"))).EnsureSuccessStatusCode();
        var job = await _silo.Http.PostJobAsync(EndlessJob).ReadAsync<JobInfo>(HttpStatusCode.Accepted);
        _silo.Process.Kill();
        Assert.EndsWith("with no fault.\n", (await Tool.RunAsync("verify", "--data", Data)).Succeeded().Error, StringComparison.Ordinal);
        var blocks = Studies.Files(Data, "matrices").Order().ToList();
        var cutUpload = Directory.CreateDirectory(Path.Join(Data, "matrices", Names.NewId())).FullName;
        string[] damaged = [$"open-jobs/{job.Id}", "sample-sheets/flu", "datasets/flu"];
        Array.ForEach(damaged, key => Flip(Path.Join(Data, key)));
        File.Delete(blocks[1]);

        var check = await Tool.RunAsync("verify", "--data", Data);
        await _silo.StartAsync(("SweepEvery", "00:00:00.3"), ("UploadTimeout", "00:00:01"));

        Assert.Equal(1, check.ExitCode);
        Assert.Equal(
            damaged.Append(Path.GetRelativePath(Data, blocks[1])).Order(),
            check.Out.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\'')[1]).Order());
        await Eventually.TrueAsync(() => Studies.Files(Data, "open-jobs").Length == 0 && !Directory.Exists(cutUpload));
        var ended = Assert.Single(await _silo.Http.GetAsync("/v1/jobs").ReadAsync<JobInfo[]>());
        Assert.Equal((job.Id, JobState.Failed), (ended.Id, ended.State));
        Assert.Contains(damaged[0], ended.Error, StringComparison.Ordinal);
        Assert.Equal("good", Assert.Single(await _silo.Http.GetAsync("/v1/sample-sheets").ReadAsync<SideFileInfo[]>()).Name);
        await _silo.Http.GetAsync("/v1/sample-sheets/flu").FailsAsync(HttpStatusCode.InsufficientStorage, "damaged");
        await Task.WhenAll(damaged.Select(key => _silo.LogsAsync(key)));
        Assert.Equal(blocks.Count - 1, Studies.Files(Data, "matrices").Length);

        Assert.Equal(HttpStatusCode.NoContent, (await _silo.Http.DeleteAsync("/v1/datasets/flu")).StatusCode);
        await Eventually.TrueAsync(() => Studies.Files(Data, "matrices").Length == 0);
    }

    [Fact]
    public async Task A_data_directory_that_is_gone_is_an_error_and_jobs_wait_for_it()
    {
        await StartAsync([], ("BlockMemoryBytes", 1));
        var job = await _silo.Http.PostJobAsync(EndlessJob).ReadAsync<JobInfo>(HttpStatusCode.Accepted);

        Directory.Move(Data, Data + "-away");

        foreach (var route in (string[])["/v1/datasets", "/v1/datasets/flu", "/v1/sample-sheets", "/v1/jobs"])
        {
            await _silo.Http.GetAsync(route).FailsAsync(HttpStatusCode.InsufficientStorage, "data directory is gone");
        }

        await _silo.Http.PutFileAsync("/v1/sample-sheets/new", Locations.Flu("samples.tsv")).FailsAsync(HttpStatusCode.InsufficientStorage, "is gone");
        await _silo.Http.GetAsync("/readyz").FailsAsync(HttpStatusCode.ServiceUnavailable, "is gone");
        await _silo.LogsAsync($"Job {job.Id} waits");
        Assert.False(Directory.Exists(Data));

        Directory.Move(Data + "-away", Data);

        var resumed = await Eventually.GetAsync(JobAsync, now => !now.IsOpen || now.Stage == "Permutations");
        Assert.Equal(JobState.Running, resumed.State);

        Task<JobInfo> JobAsync() => _silo.Http.GetAsync($"/v1/jobs/{job.Id}").ReadAsync<JobInfo>();
    }

    [NeedsFact("chmod", "setpriv")]
    public async Task A_read_only_directory_is_refused_as_such()
    {
        // Root may write anywhere, unless it gives that right up.
        _silo = new("--data", Data) { Launcher = Environment.IsPrivilegedProcess ? ["setpriv", "--bounding-set=-dac_override"] : [] };
        (await (await _silo.StartAsync()).Process.TerminateAsync()).Succeeded();
        (await Child.RunAsync(["chmod", "-R", "a-w", Data])).Succeeded();

        var run = await _silo.Launch().ExitAsync();

        (await Child.RunAsync(["chmod", "-R", "u+w", Data])).Succeeded();
        run.Refused("read-only", "Permission denied");
    }

    public void Dispose()
    {
        _silo?.Dispose();
        _folder.Dispose();
    }

    private static void Flip(string file)
    {
        var bytes = File.ReadAllBytes(file);
        bytes[^2] ^= 1;
        File.WriteAllBytes(file, bytes);
    }

    private async Task StartAsync(string[] launcher, params (string Name, object Value)[] settings)
    {
        _silo = new("--data", Data) { Launcher = launcher };
        await _silo.StartAsync(settings);
        await _silo.Http.PutFluAsync();
    }
}
