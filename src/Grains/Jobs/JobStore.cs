using Microsoft.Extensions.Logging;
using Widemean.Contracts;
using Widemean.Grains.Storage;

namespace Widemean.Grains.Jobs;

/// <summary>A job as it is stored.</summary>
/// <param name="Info">Where it stood when it was stored.</param>
/// <param name="MatrixId">The matrix that its dataset's name meant when it was accepted.</param>
/// <param name="Fingerprint">Tells a repeated submission from another one under the same idempotency key.</param>
/// <param name="Cost">The estimated floating-point operations.</param>
/// <param name="Notes">The first warnings of its report.</param>
internal sealed record JobRecord(JobInfo Info, string? MatrixId, string Fingerprint, double Cost, IReadOnlyList<string> Notes)
{
    public RequestOutline? Outline { get; init; }

    /// <inheritdoc cref="Submission.Origin"/>
    public string? Origin { get; init; }

    /// <summary>The memory that it reserves while it runs.</summary>
    public long MemoryBytes { get; init; }

    public long ResultBytes { get; init; }

    public JobRecord Ended(JobState state, ClusterException? fault = null) =>
        this with { Info = Info with { State = state, Finished = DateTimeOffset.UtcNow, Silo = null, Error = fault?.Message, Fault = fault?.Fault } };
}

/// <summary>The stored records of jobs. A job is accepted once its open record is written, and over once its ended record is.</summary>
internal sealed class JobStore(IStore store, ILogger<JobStore> logger)
{
    public async Task<JobRecord?> FindAsync(string id)
    {
        // Open first: a job that ends between the two reads is then seen by at least one.
        var open = await ReadAsync(Keys.OpenJobs, id);
        var ended = await ReadAsync(Keys.EndedJobs, id);
        if (ended is null && open is { Info.IsOpen: false })
        {
            // Its record is damaged. The job ends with that error, so that whoever waits for it is told.
            await EndAsync(open);
        }

        return ended ?? open;
    }

    /// <summary>The same for a caller that goes through all jobs, whom one unreadable record must not stop.</summary>
    public Task<JobRecord?> FindIfReadableAsync(string id) => OrNullAsync(FindAsync(id));

    public Task WriteRequestAsync(string id, byte[] request) => store.WriteAsync(Keys.Of(Keys.Requests, id), request);

    public async Task<byte[]> ReadRequestAsync(string id) =>
        await store.ReadAsync(Keys.Of(Keys.Requests, id)) ?? throw new IOException("The stored request of the job is missing.");

    public Task WriteResultAsync(string id, byte[] report) => store.WriteAsync(Keys.Of(Keys.Results, id), report);

    public async Task<byte[]> ReadResultAsync(string id) =>
        await store.ReadAsync(Keys.Of(Keys.Results, id)) ?? throw new IOException("The stored result of the job is missing.");

    public Task OpenAsync(JobRecord job) => store.WriteJsonAsync(Keys.Of(Keys.OpenJobs, job.Info.Id), job);

    /// <summary>The first end stands. While silos come and go two may coordinate one job, and the slower finds its files tidied away.</summary>
    public Task EndAsync(JobRecord job) => store.CreateAsync(Keys.Of(Keys.EndedJobs, job.Info.Id), ClusterJson.Write(job));

    /// <summary>Deletes what only an open job needs.</summary>
    public Task TidyAsync(string id) => Task.WhenAll(
        store.DiscardAsync(Keys.Of(Keys.OpenJobs, id)), store.DiscardAsync(Keys.Of(Keys.Requests, id)), store.DiscardAsync(Keys.Of(Keys.Parts, id)));

    public async Task<List<string>> OpenIdsAsync() => [.. (await store.ListAsync(Keys.OpenJobs)).Select(entry => entry.Name).Where(Names.IsId)];

    public async Task<List<JobInfo>> LastEndedAsync(int limit)
    {
        var last = (await store.ListAsync(Keys.EndedJobs)).Where(entry => Names.IsId(entry.Name)).OrderByDescending(entry => entry.Changed).Take(limit);
        var jobs = new List<JobInfo>();
        foreach (var entry in last)
        {
            if (await OrNullAsync(ReadAsync(Keys.EndedJobs, entry.Name)) is { } job)
            {
                jobs.Add(job.Info);
            }
        }

        return jobs;
    }

    private async Task<JobRecord?> OrNullAsync(Task<JobRecord?> reading)
    {
        try
        {
            return await reading;
        }
        catch (UnreadableFileException fault)
        {
            logger.FileUnreadable(fault.Message);
            return null;
        }
    }

    private async Task<JobRecord?> ReadAsync(string folder, string id)
    {
        try
        {
            return await store.ReadJsonAsync<JobRecord>(Keys.Of(folder, id));
        }
        catch (DamagedFileException fault)
        {
            logger.FileUnreadable(fault.Message);
            var unknown = new JobInfo { Id = id, Kind = "unknown", State = JobState.Failed, Submitted = DateTimeOffset.UtcNow };
            return new JobRecord(unknown, null, "", 0, []).Ended(JobState.Failed, Faults.ForWire(fault));
        }
    }
}
