using Microsoft.Extensions.Logging.Abstractions;
using Widemean.Contracts;
using Widemean.Grains.Jobs;
using Widemean.Grains.Storage;

namespace Widemean.Cluster.Tests.Units;

public sealed class StoreTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _job = Names.NewId();

    private FileStore Store => new(_folder.Root);

    [Theory]
    [InlineData("../out")]
    [InlineData("a/../../out")]
    [InlineData("a\\..\\..\\out")]
    [InlineData("")]
    public Task A_key_cannot_leave_the_directory(string key) =>
        Assert.ThrowsAsync<ArgumentException>(() => new FileStore(_folder.PathOf("data")).WriteAsync(key, new byte[1]));

    [Fact]
    public async Task A_second_coordinator_cannot_change_how_a_job_ended()
    {
        var jobs = new JobStore(Store, NullLogger<JobStore>.Instance);
        var job = new JobRecord(new() { Id = _job, Kind = "test", State = JobState.Queued, Submitted = DateTimeOffset.UtcNow }, null, "", 0, []);

        await jobs.EndAsync(job.Ended(JobState.Succeeded));
        await jobs.EndAsync(job.Ended(JobState.Failed, new(ClusterFault.Storage, "The stored request of the job is missing.")));

        Assert.Equal(JobState.Succeeded, (await jobs.FindAsync(_job)).Info.State);
    }

    [Fact]
    public async Task Each_run_of_a_job_computes_only_what_no_earlier_run_stored()
    {
        Assert.Equal([0, 1, 2], await ComputedAsync(3));
        Assert.Equal([3, 4], await ComputedAsync(5));
        Assert.Equal([5, 6], await ComputedAsync(7));
        Assert.Empty(await ComputedAsync(7));
    }

    [Fact]
    public async Task Damaged_parts_are_computed_again_and_the_others_keep_their_places()
    {
        await ComputedAsync(3);
        var first = Studies.Files(_folder.Root, "parts");
        await ComputedAsync(6);

        Array.ForEach(first, file => File.WriteAllText(file, "damaged"));

        Assert.Equal([0, 1, 2, 6], await ComputedAsync(7));
    }

    [Fact]
    public async Task Parts_of_another_build_are_not_used()
    {
        await ComputedAsync(2);
        var build = Assert.Single(Directory.GetDirectories(_folder.PathOf($"parts/{_job}")));
        Assert.Equal(typeof(Numerics.AnalysisRequest).Module.ModuleVersionId.ToString("N"), Path.GetFileName(build));

        Directory.Move(build, _folder.PathOf($"parts/{_job}/{Names.NewId()}"));

        Assert.Equal([0, 1], await ComputedAsync(2));
    }

    public void Dispose() => _folder.Dispose();

    private async Task<List<int>> ComputedAsync(int parts)
    {
        var computed = new List<int>();
        await using var journal = new PartJournal(Store, _job, NullLogger.Instance);
        await journal.OpenStoredAsync();
        for (var part = 0; part < parts; part++)
        {
            if (await journal.NextStoredAsync() is { } stored)
            {
                Assert.Equal(part, stored.Open<int>());
                continue;
            }

            journal.Append(Packet.Of(part));
            computed.Add(part);
        }

        return computed;
    }
}
