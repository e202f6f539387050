using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using Widemean.Contracts;
using Widemean.Grains.Datasets;
using Widemean.Grains.Memory;
using Widemean.Grains.Silos;
using Widemean.Grains.Storage;
using Widemean.Numerics;

namespace Widemean.Grains.Jobs;

/// <summary>Runs the jobs that this silo coordinates, from the request to the stored result.</summary>
internal sealed class JobRunner(
    IGrainFactory grains,
    IStore store,
    JobStore jobs,
    Roster roster,
    BlockRouter blocks,
    NodeOptions options,
    SiloMemory memory,
    ClusterMetrics metrics,
    ILogger<JobRunner> logger)
{
    private const int TriesAlone = 2;

    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<int, SemaphoreSlim> _lanes = new();

    /// <summary>
    /// Gives the ended job, not yet stored as such; or null if it was stopped first, or is for a silo of another build.
    /// It empties <paramref name="request"/>, and reads from the store if that is empty.
    /// </summary>
    public async Task<JobRecord?> RunAsync(JobRecord job, StrongBox<AnalysisRequest?> request, Action<AnalysisProgress> progress, CancellationToken stop)
    {
        metrics.JobsOpen.Add(1);
        try
        {
            // A few jobs run at a time. Each power of ten in cost has its own lane, so a job waits only for its like, and for memory.
            var lane = _lanes.GetOrAdd((int)Math.Log10(Math.Max(job.Cost, 1e7)), _ => new(Math.Max(4, options.Threads)));
            await WaitEmptyHandedAsync(lane.WaitAsync(stop), request);
            try
            {
                using var reserved = memory.Jobs.Open("The job", Timeout.InfiniteTimeSpan);
                await WaitEmptyHandedAsync(reserved.GrowToAsync(Math.Min(job.MemoryBytes, memory.Jobs.Capacity), stop), request);
                progress(new("Starting", 0, 0));
                var resultBytes = await OutwaitFaultsAsync(job, request, reserved, progress, stop);
                return job.Ended(JobState.Succeeded) with { ResultBytes = resultBytes };
            }
            finally
            {
                lane.Release();
            }
        }
        catch (Exception fault) when (stop.IsCancellationRequested || (fault is UnknownRequestException && roster.OtherBuilds.Length > 0))
        {
            return null;
        }
        catch (Exception fault)
        {
            if (await EndElsewhereAsync(job) is { } ended)
            {
                return ended;
            }

            var cause = Faults.ForWire(fault);
            if (!cause.IsUsersFault())
            {
                logger.JobFailed(job.Info.Id, fault);
            }

            return job.Ended(JobState.Failed, cause);
        }
        finally
        {
            metrics.JobsOpen.Add(-1);
        }
    }

    private async Task<JobRecord?> EndElsewhereAsync(JobRecord job)
    {
        try
        {
            return await jobs.FindAsync(job.Info.Id) is { Info.IsOpen: false } ended ? ended : null;
        }
        catch (Exception fault) when (fault is IOException or ClusterException)
        {
            return null;
        }
    }

    // A job that waits holds no request, or a queue of large ones would fill the memory.
    private static Task WaitEmptyHandedAsync(Task turn, StrongBox<AnalysisRequest?> request)
    {
        if (!turn.IsCompleted)
        {
            request.Value = null;
        }

        return turn;
    }

    private async Task<long> OutwaitFaultsAsync(
        JobRecord job, StrongBox<AnalysisRequest?> request, MemoryShare.Reservation reserved, Action<AnalysisProgress> progress, CancellationToken stop)
    {
        string? lastCause = null;
        var triesAlone = 0;
        while (true)
        {
            try
            {
                return await ComputeAsync(job, Interlocked.Exchange(ref request.Value, null), progress, stop);
            }
            catch (Exception fault) when (Faults.MayPass(fault) && !stop.IsCancellationRequested)
            {
                if (fault.Message != lastCause)
                {
                    logger.JobWaits(job.Info.Id, fault.Message);
                }

                lastCause = fault.Message;
                progress(new("Waiting for the store", 0, 0));
            }
            catch (Exception fault) when (Faults.ForWire(fault).Fault == ClusterFault.Busy)
            {
                // An estimate was too low, but it need not be this job's.
                if (++triesAlone > TriesAlone)
                {
                    throw new ClusterException(ClusterFault.TooLarge, "The job needs more memory than a silo has. Ask for fewer samples, sets or methods.");
                }

                logger.JobWaits(job.Info.Id, "A silo ran out of memory.");
                progress(new("Waiting for memory", 0, 0));
                reserved.ShrinkTo(0);
                await reserved.GrowToAsync(memory.Jobs.Capacity, stop);
            }

            await Task.Delay(PauseAfterFault, stop);
        }
    }

    /// <summary>Stores the result, and gives its size.</summary>
    private async Task<long> ComputeAsync(JobRecord job, AnalysisRequest? request, Action<AnalysisProgress> progress, CancellationToken stop)
    {
        var id = job.Info.Id;
        await using var journal = new PartJournal(store, id, logger);
        if (request is null)
        {
            request = RequestJson.ReadAccepted(await jobs.ReadRequestAsync(id));
            await journal.OpenStoredAsync();
        }

        var dataset = job.MatrixId is null ? null : grains.GetGrain<IDatasetGrain>(job.MatrixId);
        var matrix = dataset is null
            ? null
            : (await Faults.RetryAsync(dataset.ManifestAsync, TimeSpan.MaxValue, stop)).Open().ToInfo(dataset, TimeSpan.MaxValue, stop);
        var shape = matrix is null ? null : new MatrixShape(job.MatrixId!, matrix.FeatureIds.Count, matrix.SampleNames.Count, matrix.FeaturesPerBlock);
        var runner = new GrainRunner(id, shape, options.Threads, grains, blocks, new(id, roster, metrics, logger), journal, metrics, progress);

        // A finishing step on the coordinator may not look at its token for a while; stopping does not wait for it.
        var report = await Task.Run(() => request.RunAsync(matrix, runner, stop), stop).WaitAsync(stop);
        journal.Discard();
        var result = ClusterJson.Write(report with { Warnings = [.. job.Notes, .. report.Warnings] });
        await Faults.RetryAsync(() => jobs.WriteResultAsync(id, result).AsDone(), TimeSpan.MaxValue, stop);
        return result.Length;
    }
}
