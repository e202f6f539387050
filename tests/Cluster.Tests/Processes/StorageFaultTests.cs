using System.Net;
using System.Net.Sockets;
using System.Text;
using Widemean.Contracts;

namespace Widemean.Cluster.Tests.Processes;

public sealed class StorageFaultTests : IDisposable
{
    private readonly RedisCluster _cluster = new();

    [NeedsFact(Needs.Redis)]
    public async Task A_cut_upload_leaves_nothing_and_the_dataset_of_that_name_stays()
    {
        await _cluster.StartAsync(1, ("SweepEvery", "00:00:00.3"));
        await _cluster.Client.UploadMatrixAsync("flu", Studies.Flu);
        var before = Studies.Files(_cluster.Data, "").Order().ToList();
        var file = Studies.Tsv(Studies.Noise(60_000, 20, seed: 1));

        // Cut at the end of a line, where what has come would pass for a whole table.
        var start = file.AsMemory(0, Array.IndexOf(file, (byte)'\n', file.Length * 3 / 4) + 1);
        using (var caller = new TcpClient("127.0.0.1", _cluster.Silos[0].HttpPort))
        {
            await caller.GetStream().WriteAsync(Encoding.ASCII.GetBytes($"PUT /v1/datasets/flu HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: {file.Length}\r\n\r\n"));
            await caller.GetStream().WriteAsync(start);
            await Eventually.TrueAsync(() => Studies.Files(_cluster.Data, "matrices").Length > 4);
        }

        await Eventually.TrueAsync(() => Studies.Files(_cluster.Data, "").Order().SequenceEqual(before));

        using var uploader = new Child([.. Child.Widemean, "datasets", "add", "flu", "-", "--cluster", _cluster.Gateways]);
        await uploader.In.WriteAsync(start);
        await Eventually.TrueAsync(() => Studies.Files(_cluster.Data, "matrices").Length > 4);
        uploader.Kill();
        _cluster.Silos[0].Process.Kill();
        await _cluster.Silos[0].StartAsync(("SweepEvery", "00:00:00.3"), ("UploadTimeout", "00:00:01"));

        await Eventually.TrueAsync(() => Studies.Files(_cluster.Data, "").Order().SequenceEqual(before));
        Assert.Equal(await Studies.OnThreadsAsync(Studies.Flu, Studies.QuickTest), Studies.Text(await _cluster.Client.TestAsync("flu", Studies.QuickTest)));
    }

    [NeedsFact(Needs.Redis)]
    public async Task A_damaged_block_gives_an_error_that_names_it_and_never_a_number()
    {
        await _cluster.StartAsync(1, ("BlockMemoryBytes", 1));
        await _cluster.Client.UploadMatrixAsync("flu", Studies.Flu, Studies.IllAgainstWell.Samples);
        var blocks = Studies.Files(_cluster.Data, "matrices").Order().ToArray();
        var whole = await File.ReadAllBytesAsync(blocks[1]);
        byte[] flipped = [.. whole];
        flipped[1000] ^= 1;
        string[] test = ["test", "dataset:flu", "--cluster", _cluster.Gateways];

        foreach (var damage in (Action[])[
            () => File.WriteAllBytes(blocks[1], flipped), () => File.WriteAllBytes(blocks[1], whole[..^8]), () => File.Copy(blocks[0], blocks[1], overwrite: true), () => File.Delete(blocks[1])])
        {
            damage();
            var run = await Tool.RunAsync(test);
            Assert.Equal((1, ""), (run.ExitCode, run.Out));
            Assert.Matches("^error: The stored file '.*block-000001' is (damaged|missing).*Upload the dataset again.\n$", run.Error);
        }

        await File.WriteAllBytesAsync(blocks[1], whole);
        Assert.Equal((await Tool.RunAsync(["test", .. Tool.Flu])).Succeeded().Out, (await Tool.RunAsync(test)).Succeeded().Out);
    }

    [NeedsFact(Needs.Redis, "bash")]
    public async Task A_disk_that_takes_no_more_gives_a_clear_error_and_loses_nothing()
    {
        // A limit on the size of files makes the system refuse writes part way, as a full disk does, and needs no privileges.
        // The runtime's write-xor-execute mapping is a large file, so it is turned off.
        await _cluster.StartAsync(0);
        var silo = new SiloProcess(_cluster.SiloOptions) { Launcher = ["bash", "-c", "trap '' XFSZ; ulimit -f 256; DOTNET_EnableWriteXorExecute=0 exec \"$@\"", "-"] };
        _cluster.Silos.Add(silo);
        await silo.StartAsync();
        var small = Studies.Noise(100, 10, seed: 1);
        await _cluster.Client.UploadMatrixAsync("study", small);
        var before = Studies.Files(_cluster.Data, "").Order().ToList();

        await silo.Http.PutFileAsync("/v1/datasets/study", Locations.Flu("expression.tsv")).FailsAsync(HttpStatusCode.InsufficientStorage, "the disk may be full");

        Assert.Equal(before, Studies.Files(_cluster.Data, "").Order());
        var screen = new Numerics.ScreenRequest
        {
            Comparison = Studies.ByTurns(10),
            Matching = new() { MinSize = 2 },
            Sets = [.. Enumerable.Range(0, 3000).Select(set => new Numerics.GeneSet { Name = $"s{set}", Members = [$"g{set % 50}", $"g{50 + (set % 49)}"] })],
        };
        var job = await _cluster.Client.SubmitAsync("study", screen);
        var fault = await Assert.ThrowsAsync<ClusterException>(() => _cluster.Client.WaitAsync(job.Id));
        Assert.Equal(ClusterFault.Storage, fault.Fault);
        Assert.Contains("the disk may be full", fault.Message, StringComparison.Ordinal);
        var test = new Numerics.TestRequest { Comparison = Studies.ByTurns(10) };
        Assert.Equal(await Studies.OnThreadsAsync(small, test), Studies.Text(await _cluster.Client.TestAsync("study", test)));
    }

    public void Dispose() => _cluster.Dispose();
}
