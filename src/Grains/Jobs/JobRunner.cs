using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Widemean.Contracts;
using Widemean.Grains.Datasets;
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
    ClusterMetrics metrics,
    ILogger<JobRunner> logger)
{
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<int, SemaphoreSlim> _lanes = new();

    /// <summary>Gives the ended job, not yet stored as such; or null if it was stopped first.</summary>
    public async Task<JobRecord?> RunAsync(JobRecord job, AnalysisRequest? request, Action<AnalysisProgress> progress, CancellationToken stop)
    {
        metrics.JobsOpen.Add(1);
        try
        {
            // A few jobs run at a time, which bounds memory. Each power of ten in cost has its own lane, so a job waits only for its like.
            var lane = _lanes.GetOrAdd((int)Math.Log10(Math.Max(job.Cost, 1e7)), _ => new(Math.Max(4, options.Threads)));
            await lane.WaitAsync(stop);
            try
            {
                progress(new("Starting", 0, 0));
                await OutwaitFaultsAsync(job, request, progress, stop);
            }
            finally
            {
                lane.Release();
            }

            return job.Ended(JobState.Succeeded);
        }
        catch (Exception) when (stop.IsCancellationRequested)
        {
            return null;
        }
        catch (Exception fault)
        {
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

    private async Task OutwaitFaultsAsync(JobRecord job, AnalysisRequest? request, Action<AnalysisProgress> progress, CancellationToken stop)
    {
        string? lastCause = null;
        while (true)
        {
            try
            {
                await ComputeAsync(job, request, progress, stop);
                return;
            }
            catch (Exception fault) when (Faults.MayPass(fault) && !stop.IsCancellationRequested)
            {
                if (fault.Message != lastCause)
                {
                    logger.JobWaits(job.Info.Id, fault.Message);
                }

                lastCause = fault.Message;
                request = null;
            }

            progress(new("Waiting for the store", 0, 0));
            await Task.Delay(PauseAfterFault, stop);
        }
    }

    private async Task ComputeAsync(JobRecord job, AnalysisRequest? request, Action<AnalysisProgress> progress, CancellationToken stop)
    {
        var id = job.Info.Id;
        await using var journal = new PartJournal(store, id, logger);
        if (request is null)
        {
            request = RequestJson.ReadAccepted(await jobs.ReadRequestAsync(id));
            await journal.OpenStoredAsync();
            logger.JobResumed(id);
        }

        var matrix = job.MatrixId is null
            ? null
            : (await Faults.RetryAsync(grains.GetGrain<IDatasetGrain>(job.MatrixId).ManifestAsync, TimeSpan.MaxValue, stop)).Open();
        var shape = matrix is null ? null : new MatrixShape(job.MatrixId!, matrix.FeatureIds.Count, matrix.SampleNames.Count, matrix.FeaturesPerBlock);
        var runner = new GrainRunner(id, shape, options.Threads, grains, blocks, new(id, roster, metrics, logger), journal, metrics, progress);

        // A finishing step on the coordinator may not look at its token for a while; stopping does not wait for it.
        var report = await Task.Run(() => request.RunAsync(matrix, runner, stop), stop).WaitAsync(stop);
        journal.Discard();
        var result = ClusterJson.Write(report with { Warnings = [.. job.Notes, .. report.Warnings] });
        await Faults.RetryAsync(() => jobs.WriteResultAsync(id, result).AsDone(), TimeSpan.MaxValue, stop);
    }
}
