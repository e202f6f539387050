using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Widemean.Contracts;
using Widemean.Grains.Storage;
using Widemean.Numerics;

namespace Widemean.Grains.Jobs;

/// <summary>All it knows comes from the store, so it may die with its silo. A reminder brings it back and sweeps the store.</summary>
[GrainType("job-queue")]
[Reentrant]
internal sealed class JobQueueGrain(JobStore jobs, Sweeper sweeper, NodeOptions options, ClusterMetrics metrics, ILogger<JobQueueGrain> logger)
    : Grain, IJobQueueGrain, IRemindable
{
    private static readonly TimeSpan WakeEvery = TimeSpan.FromSeconds(3);

    private readonly Dictionary<string, string?> _matrixOfOpenJob = [];
    private readonly HashSet<string> _unwanted = [];
    private readonly HashSet<string> _resuming = [];
    private bool _hasReminder;

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        await TryAsync("read the open jobs", ReadOpenJobsAsync);
        this.RegisterGrainTimer(TickAsync, new() { DueTime = TimeSpan.Zero, Period = WakeEvery, Interleave = true, KeepAlive = true });
    }

    public Task AdmitAsync(string job, string? matrixId)
    {
        if (_matrixOfOpenJob.Count >= options.MaxOpenJobs && !_matrixOfOpenJob.ContainsKey(job))
        {
            metrics.JobsRefused.Add(1);
            var limit = Wording.Count(options.MaxOpenJobs, "open job");
            throw new ClusterException(ClusterFault.Busy, $"The cluster is at its limit of {limit} (MaxOpenJobs). Try again later.");
        }

        _matrixOfOpenJob[job] = matrixId;
        return Task.CompletedTask;
    }

    public Task CloseAsync(string job) =>
        _matrixOfOpenJob.Remove(job, out var matrixId) && matrixId is not null && _unwanted.Remove(matrixId) ? DiscardAsync(matrixId) : Task.CompletedTask;

    public async Task DiscardAsync(string matrixId)
    {
        await ReadOpenJobsAsync();
        if (_matrixOfOpenJob.ContainsValue(matrixId))
        {
            _unwanted.Add(matrixId);
        }
        else
        {
            await GrainFactory.GetGrain<IDatasetGrain>(matrixId).DeleteAsync();
        }
    }

    public async Task<JobInfo[]> ListAsync(int limit)
    {
        var open = (await Task.WhenAll((await jobs.OpenIdsAsync()).Select(DescribeAsync))).OfType<JobInfo>().OrderByDescending(job => job.Submitted).ToList();
        return [.. open.Concat((await jobs.LastEndedAsync(limit)).OrderByDescending(job => job.Finished)).DistinctBy(job => job.Id).Take(limit)];
    }

    public async Task<int> WakeAsync()
    {
        await ReadOpenJobsAsync();
        _matrixOfOpenJob.Keys.Where(_resuming.Add).ToList().ForEach(job => ResumeAsync(job).Ignore());
        return _matrixOfOpenJob.Count;
    }

    public Task ReceiveReminder(string reminderName, TickStatus status) => TryAsync("sweep the data directory", sweeper.SweepAsync);

    private async Task TickAsync()
    {
        await TryAsync("resume the open jobs", WakeAsync);
        if (!_hasReminder)
        {
            _hasReminder = await TryAsync("set the reminder", () => this.RegisterOrUpdateReminder("sweep", options.SweepEvery, options.SweepEvery));
        }
    }

    private async Task ReadOpenJobsAsync()
    {
        foreach (var id in (await jobs.OpenIdsAsync()).Where(id => !_matrixOfOpenJob.ContainsKey(id)))
        {
            _matrixOfOpenJob.TryAdd(id, await jobs.FindIfReadableAsync(id) is { Info.IsOpen: true } job ? job.MatrixId : null);
        }
    }

    private async Task ResumeAsync(string job)
    {
        await TryAsync("resume a job", async () =>
        {
            if (!await GrainFactory.GetGrain<ICoordinatorGrain>(job).ResumeAsync())
            {
                await CloseAsync(job);
            }
        });
        _resuming.Remove(job);
    }

    private async Task<JobInfo?> DescribeAsync(string job)
    {
        try
        {
            return await GrainFactory.GetGrain<ICoordinatorGrain>(job).WatchAsync(TimeSpan.Zero);
        }
        catch (Exception fault) when (fault is ClusterException || Faults.IsTransient(fault))
        {
            return (await jobs.FindIfReadableAsync(job))?.Info;
        }
    }

    private async Task<bool> TryAsync(string chore, Func<Task> work)
    {
        try
        {
            await work();
            return true;
        }
        catch (Exception fault)
        {
            logger.ChoreFailed(chore, fault.Message);
            return false;
        }
    }
}
