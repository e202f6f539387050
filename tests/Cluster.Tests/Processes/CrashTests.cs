using Widemean.Contracts;

namespace Widemean.Cluster.Tests.Processes;

[Collection(nameof(ObjectStore))]
public sealed class CrashTests(ObjectStore bucket) : IDisposable
{
    private readonly RedisCluster _cluster = new();

    [NeedsFact(Needs.Redis)]
    public Task Killing_any_of_three_silos_in_the_middle_of_a_job_gives_the_same_bytes() => KillEachAsync();

    [NeedsFact(Needs.Redis, Needs.SeaweedFs)]
    public async Task So_it_does_on_a_bucket()
    {
        _cluster.Store = ["--data", await bucket.NewStoreAsync(), "--s3-endpoint", bucket.Endpoint];
        await KillEachAsync();
    }

    [NeedsTheory(Needs.Redis)]
    [InlineData(true)]
    [InlineData(false)]
    public async Task After_all_silos_are_killed_a_restart_has_everything_and_finishes_the_open_job(bool wipeRedis)
    {
        await _cluster.StartAsync(2);
        await _cluster.Client.UploadMatrixAsync("flu", Studies.Flu);
        await _cluster.Client.UploadMatrixAsync("noise", Studies.Noise(50, 6, seed: 1));
        var ended = await _cluster.Client.SubmitAsync("flu", Studies.QuickTest);
        var result = Studies.Text(await _cluster.Client.WaitAsync(ended.Id));
        var open = await _cluster.Client.UnderWayAsync((await _cluster.Client.SubmitAsync("flu", Studies.LongScreen)).Id);
        await Eventually.TrueAsync(() => Studies.Files(_cluster.Data, "parts").Length > 0);

        _cluster.Silos.ForEach(silo => silo.Process.Kill());
        Assert.Single(Studies.Files(_cluster.Data, "open-jobs"));
        await (wipeRedis ? _cluster.WipeRedisAsync() : Task.CompletedTask);
        var survivor = await _cluster.Silos[0].StartAsync();

        // Nobody asks after the job until it has ended.
        await Eventually.TrueAsync(() => Studies.Files(_cluster.Data, "open-jobs").Length == 0);
        Assert.True(await survivor.MetricAsync("parts_reused_total") > 0);
        Assert.Equal(await Studies.LongScreenOnThreads.Value, Studies.Text(await _cluster.Client.WaitAsync(open.Id)));
        Assert.Equal(result, Studies.Text(await _cluster.Client.WaitAsync(ended.Id)));
        Assert.Equal(["flu", "noise"], (await _cluster.Client.ListDatasetsAsync()).Select(dataset => dataset.Name));
    }

    [NeedsFact(Needs.Redis)]
    public async Task A_job_outlives_its_killed_client_and_the_draining_of_its_silo()
    {
        await _cluster.StartAsync(2);
        var sheet = _cluster.Folder.Write("groups.tsv", string.Concat(Studies.IllAgainstWell.Samples.Rows.Select(row => $"{row[0]}\t{row[1]}\n").Prepend("sample\tgroup\n")));
        string[] design = [Locations.Flu("expression.tsv"), "--samples", sheet, "--compare", "ill,well"];
        string[] screen = ["screen", .. design, "--sets", Locations.Flu("go_bp.gmt"), "--permutations", $"{Studies.LongScreen.Permutations}"];
        using var command = new Child([.. Child.Widemean, .. screen, "--cluster", _cluster.Gateways]);
        var job = await _cluster.Client.UnderWayAsync((await Eventually.GetAsync(() => _cluster.Client.ListJobsAsync(), jobs => jobs.Count == 1))[0].Id);

        command.Kill();
        (await _cluster.Silos.Single(silo => silo.Address == job.Silo).Process.TerminateAsync()).Succeeded();

        Assert.Equal(await Studies.LongScreenOnThreads.Value, Studies.Text(await _cluster.Client.WaitAsync(job.Id).WaitAsync(Eventually.Limit)));
        Assert.Equal(JobState.Succeeded, (await _cluster.Client.GetJobAsync(job.Id)).State);
        Assert.True(await _cluster.Silos.Single(silo => silo.Address != job.Silo).MetricAsync("parts_reused_total") >= job.Done);
    }

    public void Dispose() => _cluster.Dispose();

    private async Task KillEachAsync()
    {
        var expected = await Studies.LongScreenOnThreads.Value;
        await _cluster.StartAsync(3);
        await _cluster.Client.UploadMatrixAsync("flu", Studies.Flu);
        var spared = _cluster.Silos.ToList();
        while (spared.Count > 0)
        {
            await _cluster.JoinedAsync();
            var job = await _cluster.Client.UnderWayAsync((await _cluster.Client.SubmitAsync("flu", Studies.LongScreen)).Id);

            // First the coordinator's silo, then one that is not, then the one that is left.
            var victim = spared.Count == 3 ? spared.Single(silo => silo.Address == job.Silo) : spared.OrderBy(silo => silo.Address == job.Silo).First();
            victim.Process.Kill();
            var killed = DateTimeOffset.UtcNow;

            Assert.Equal(expected, Studies.Text(await _cluster.Client.WaitAsync(job.Id).WaitAsync(Eventually.Limit)));
            Assert.True((await _cluster.Client.GetJobAsync(job.Id)).Finished > killed);
            spared.Remove(victim);
            await (spared.Count > 0 ? victim.StartAsync() : Task.CompletedTask);
        }
    }
}
