using System.Collections.Concurrent;
using Widemean.Contracts;
using Widemean.Numerics;

namespace Widemean.Cluster.Tests.InProcess;

public sealed class JobTests
{
    [Fact]
    public Task Small_jobs_finish_beside_large_ones_until_the_queue_is_full() => OnFluAsync(new() { Threads = 1, MaxOpenJobs = 7 }, async silos =>
    {
        // More large jobs than run at once.
        var large = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => silos.Client.SubmitAsync("flu", Studies.EndlessScreen with { Permutations = 2_000_000 })));

        Assert.Equal(await Studies.OnThreadsAsync(Studies.Flu, Studies.QuickTest), Studies.Text(await silos.Client.TestAsync("flu", Studies.QuickTest)));

        var open = (await silos.Client.ListJobsAsync()).Where(job => job.IsOpen).ToList();
        Assert.Equal(large.Select(job => job.Id).Order(), open.Select(job => job.Id).Order());
        Assert.Contains(open, job => job.State == JobState.Queued);
        await silos.Client.SubmitAsync("flu", Studies.EndlessScreen with { Permutations = 2_000_000 });
        Assert.Equal(ClusterFault.Busy, (await Assert.ThrowsAsync<ClusterException>(() => silos.Client.SubmitAsync("flu", Studies.QuickTest))).Fault);
        await silos.Client.CancelAsync(large[0].Id);
        await silos.Client.TestAsync("flu", Studies.QuickTest);
    });

    [Fact]
    public Task Cancelling_a_call_that_reports_progress_cancels_its_job() => OnFluAsync(new() { Threads = 1 }, async silos =>
    {
        var steps = new ConcurrentQueue<AnalysisProgress>();
        using var stop = new CancellationTokenSource();
        var call = silos.Client.ScreenAsync("flu", Studies.EndlessScreen, new Progress<AnalysisProgress>(steps.Enqueue), stop.Token);
        await Eventually.TrueAsync(() => steps.Any(step => step.Done > 0 && step.Done < step.Total));

        await stop.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => call);
        var job = await Eventually.GetAsync(async () => Assert.Single(await silos.Client.ListJobsAsync()), job => !job.IsOpen);
        Assert.Equal(JobState.Cancelled, job.State);
        Assert.Equal(ClusterFault.Cancelled, (await Assert.ThrowsAsync<ClusterException>(() => silos.Client.WaitAsync(job.Id))).Fault);
        await Eventually.TrueAsync(() => Studies.Files(silos.Data, "parts").Length + Studies.Files(silos.Data, "requests").Length == 0);
    });

    [Fact]
    public Task The_jobs_commands_list_show_and_cancel() => OnFluAsync(new() { Threads = 1 }, async silos =>
    {
        string[] cluster = ["--cluster", silos.Gateways];
        var (quick, endless) = (await silos.Client.SubmitAsync("flu", Studies.QuickTest), await silos.Client.SubmitAsync("flu", Studies.EndlessScreen));

        var result = await Tool.RunAsync(["jobs", "show", quick.Id, "--result", "--format", "json", .. cluster]);

        Assert.Equal(await Studies.OnThreadsAsync(Studies.Flu, Studies.QuickTest), result.Succeeded().Out);
        Assert.Equal([endless.Id, quick.Id], (await Tool.RunAsync(["jobs", "list", .. cluster])).Tsv().Select(job => job["id"]));
        Assert.Contains("Cancelled", (await Tool.RunAsync(["jobs", "cancel", endless.Id, .. cluster])).Succeeded().Error, StringComparison.Ordinal);
        Assert.Contains("already succeeded", (await Tool.RunAsync(["jobs", "cancel", quick.Id, .. cluster])).Succeeded().Error, StringComparison.Ordinal);
        Assert.Equal("cancelled", (await Tool.RunAsync(["jobs", "show", endless.Id, "--format", "json", .. cluster])).Json().GetProperty("state").GetString());
        (await Tool.RunAsync(["jobs", "show", "../datasets", .. cluster])).Refused("no job");
    });

    [Fact]
    public Task A_job_outlives_the_removal_of_its_dataset_whose_disk_is_then_freed() => OnFluAsync(new() { Threads = 1, BlockMemoryBytes = 1 }, async silos =>
    {
        var job = await silos.Client.SubmitAsync("flu", Studies.EndlessScreen);

        Assert.True(await silos.Client.RemoveDatasetAsync("flu"));

        var done = (await silos.Client.UnderWayAsync(job.Id)).Done;
        Assert.Equal(JobState.Running, (await Eventually.GetAsync(() => silos.Client.GetJobAsync(job.Id), now => !now.IsOpen || now.Done > done + 4)).State);
        await silos.Client.CancelAsync(job.Id);
        await Eventually.TrueAsync(() => Studies.Files(silos.Data, "matrices").Length == 0);
    });

    [Fact]
    public Task Old_jobs_free_their_disk_and_named_datasets_stay() => OnFluAsync(
        new() { Threads = 1, KeepJobsFor = TimeSpan.FromHours(1), SweepEvery = TimeSpan.FromMilliseconds(300) },
        async silos =>
        {
            var (old, recent) = (await silos.Client.SubmitAsync("flu", Studies.QuickTest), await silos.Client.SubmitAsync("flu", Studies.QuickTest));
            await Task.WhenAll(silos.Client.WaitAsync(old.Id), silos.Client.WaitAsync(recent.Id));

            Directory.SetLastWriteTime(Assert.Single(Directory.GetDirectories(Path.Join(silos.Data, "matrices"))), DateTime.Now.AddHours(-2));
            File.SetLastWriteTime(Path.Join(silos.Data, "results", old.Id), DateTime.Now.AddHours(-2));
            File.SetLastWriteTime(Path.Join(silos.Data, "ended-jobs", old.Id), DateTime.Now.AddHours(-2));

            await Eventually.TrueAsync(() => Studies.Files(silos.Data, "results").Length == 1);
            Assert.Equal(recent.Id, Assert.Single(await silos.Client.ListJobsAsync()).Id);
            await Assert.ThrowsAsync<InputException>(() => silos.Client.WaitAsync(old.Id));
            Assert.Equal(Studies.Text(await silos.Client.WaitAsync(recent.Id)), Studies.Text(await silos.Client.TestAsync("flu", Studies.QuickTest)));
            Assert.Equal(4, Studies.Files(silos.Data, "matrices").Length);
        });

    [Fact]
    public Task Work_over_a_limit_is_refused_by_the_name_of_the_limit() => OnFluAsync(
        new() { Threads = 1, MaxReplicates = 5_000_000, MaxJobCost = 1e10, MaxUploadBytes = 2_000_000 },
        async silos =>
        {
            await RefusedAsync("MaxReplicates", () => silos.Client.SubmitAsync("flu", Studies.QuickTest with { Permutations = 5_000_001 }));
            await RefusedAsync("MaxJobCost", () => silos.Client.SubmitAsync("flu", Studies.LongScreen with { Permutations = 5_000_000 }));
            await RefusedAsync("MaxUploadBytes", () => silos.Client.UploadMatrixAsync("flu", Studies.Noise(10_000, 30, seed: 1)));
            await RefusedAsync("needs a dataset", () => silos.Client.SubmitAsync(null, Studies.QuickTest));
            Assert.Empty(await silos.Client.ListJobsAsync());
            Assert.Equal(4147, Assert.Single(await silos.Client.ListDatasetsAsync()).Features);
            Assert.Equal(4, Studies.Files(silos.Data, "matrices").Length);
            Assert.Empty(Studies.Files(silos.Data, "requests"));

            static async Task RefusedAsync(string phrase, Func<Task> call) =>
                Assert.Contains(phrase, (await Assert.ThrowsAsync<InputException>(call)).Message, StringComparison.Ordinal);
        });

    [Fact]
    public Task A_disk_that_fills_during_a_job_fails_it_clearly_and_the_cluster_recovers() => OnFluAsync(new() { Threads = 1 }, async silos =>
    {
        var job = await silos.Client.SubmitAsync("flu", Studies.LongScreen);

        silos.Store.IsFull = true;

        var fault = await Assert.ThrowsAsync<ClusterException>(() => silos.Client.WaitAsync(job.Id));
        Assert.Equal((ClusterFault.Storage, "No space left on device"), (fault.Fault, fault.Message));
        Assert.Equal(ClusterFault.Storage, (await Assert.ThrowsAsync<ClusterException>(() => silos.Client.SubmitAsync("flu", Studies.QuickTest))).Fault);
        silos.Store.IsFull = false;
        await Eventually.TrueAsync(() => Studies.Files(silos.Data, "open-jobs").Length == 0);
        Assert.Equal(JobState.Failed, (await silos.Client.GetJobAsync(job.Id)).State);
        await silos.Client.TestAsync("flu", Studies.QuickTest);
    });

    [Fact]
    public Task A_dataset_larger_than_the_clusters_memory_gives_the_same_bytes() => new TestSilos { Count = 2, Options = new() { Threads = 1, BlockMemoryBytes = 30_000 } }.RunAsync(async silos =>
    {
        var matrix = Studies.Noise(4000, 10, seed: 2, featuresPerBlock: 100);
        var sets = Enumerable.Range(0, 40).Select(set => new GeneSet { Name = $"set{set}", Members = [.. Enumerable.Range(0, 40).Select(gene => $"g{(97 * gene) + set}")] });
        await silos.Client.UploadMatrixAsync("large", matrix);

        foreach (var request in (AnalysisRequest[])[new TestRequest { Comparison = Studies.ByTurns(10) }, new ScreenRequest { Comparison = Studies.ByTurns(10), Sets = [.. sets] }])
        {
            Assert.Equal(await Studies.OnThreadsAsync(matrix, request), Studies.Text(await silos.Client.RunAsync("large", request)));
            Assert.All(await silos.DescribeAsync(), silo => Assert.InRange(silo.BlockBytes, 1, 30_000));
        }
    });

    [Fact]
    public Task A_silo_that_joins_takes_parts_and_blocks_of_a_running_job() => OnFluAsync(new() { Threads = 1 }, async silos =>
    {
        var job = await silos.Client.SubmitAsync("flu", Studies.EndlessScreen);
        await silos.Client.UnderWayAsync(job.Id);

        var joined = (await silos.Cluster.StartAdditionalSiloAsync()).SiloAddress.Endpoint.ToString();

        await Eventually.GetAsync(silos.DescribeAsync, all => all.Any(silo => silo.Address == joined && silo is { PartsComputed: > 0, Blocks: > 0 }));
        Assert.Equal(JobState.Cancelled, (await silos.Client.CancelAsync(job.Id)).State);
    });

    private static Task OnFluAsync(Grains.NodeOptions options, Func<TestSilos, Task> test) => new TestSilos { Count = 1, Options = options }.RunAsync(async silos =>
    {
        await silos.Client.UploadMatrixAsync("flu", Studies.Flu);
        await test(silos);
    });
}
