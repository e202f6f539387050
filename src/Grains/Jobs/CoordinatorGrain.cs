using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Orleans.Placement;
using Orleans.Runtime.Placement;
using Widemean.Contracts;
using Widemean.Grains.Silos;
using Widemean.Numerics;

namespace Widemean.Grains.Jobs;

/// <summary>Holds a job while it is open. Once it has ended, the store alone speaks for it.</summary>
[GrainType("coordinator")]
[RandomPlacement]
[CollectionAgeLimit(Minutes = 2)]
internal sealed class CoordinatorGrain(
    JobStore jobs, JobIntake intake, JobRunner runner, Roster roster, ClusterMetrics metrics, ILogger<CoordinatorGrain> logger)
    : Grain, ICoordinatorGrain, IDisposable
{
    private CancellationTokenSource _stop = new();
    private volatile StrongBox<AnalysisProgress>? _progress;
    private JobRecord? _job;
    private Task? _running;
    private bool _cancelled;
    private bool _endIsUnfinished;

    private string Id => this.GetPrimaryKeyString();

    public async Task<JobInfo> SubmitAsync(Submission submission)
    {
        if (await FindAsync() is { } known)
        {
            return known.Fingerprint == JobIntake.Fingerprint(submission) || (known.Origin is not null && known.Origin == submission.Origin)
                ? known.Info
                : throw new ClusterException(ClusterFault.Conflict, "The idempotency key was already used for another request.");
        }

        try
        {
            var (job, request) = await intake.AcceptAsync(Id, submission);
            Start(job, new(request));
            return job.Info;
        }
        catch (UnknownRequestException fault) when (roster.OtherBuilds.Length > 0)
        {
            MoveToAnotherBuild();
            throw new ClusterException(ClusterFault.Unavailable, fault.Message);
        }
    }

    public async Task<JobInfo?> RecallAsync(string origin) => await FindAsync() is { } known && known.Origin == origin ? known.Info : null;

    public async Task<JobInfo> WatchAsync(TimeSpan wait)
    {
        var job = await GetAsync();
        if (!job.Info.IsOpen || wait <= TimeSpan.Zero)
        {
            return job.Info;
        }

        await Task.WhenAny(_running!, Task.Delay(wait < Wire.LongestPoll ? wait : Wire.LongestPoll));
        return (await GetAsync()).Info;
    }

    public async Task<Immutable<byte[]>> ResultAsync() => new(await jobs.ReadResultAsync(Id));

    public async Task<long> ResultBytesAsync() => (await GetAsync()).ResultBytes;

    public async Task<RequestOutline?> OutlineAsync() => (await GetAsync()).Outline;

    public async Task<JobInfo> CancelAsync()
    {
        if ((await GetAsync()).Info.IsOpen)
        {
            _cancelled = true;
            await _stop.CancelAsync();
            await _running!;
        }

        return (await GetAsync()).Info;
    }

    public async Task<bool> ResumeAsync()
    {
        if (_endIsUnfinished)
        {
            await EndAsync(_job!);
        }

        var job = await FindAsync();
        if (_job is null && job is not null)
        {
            await jobs.TidyAsync(Id);
        }

        return _job is not null;
    }

    public override async Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        // The job stays open, and another silo resumes it from the parts that stopping stores.
        await _stop.CancelAsync();
        await (_running ?? Task.CompletedTask).WaitAsync(cancellationToken);
    }

    public void Dispose() => _stop.Dispose();

    private async Task<JobRecord> GetAsync() => await FindAsync() ?? throw Names.NoSuchJob(Id);

    private async Task<JobRecord?> FindAsync()
    {
        var stored = _job ?? await jobs.FindAsync(Id);
        if (stored is { Info.IsOpen: true } && _running is null)
        {
            logger.JobResumed(Id);
            Start(stored, new());
        }

        return _job is { Info.IsOpen: true } && _progress is { Value: var step }
            ? _job with { Info = _job.Info with { State = JobState.Running, Stage = step.Stage, Done = step.Done, Total = step.Total } }
            : _job ?? stored;
    }

    private void Start(JobRecord job, StrongBox<AnalysisRequest?> request)
    {
        if (_job is null)
        {
            _stop = new();
            _progress = null;
            _cancelled = false;
            _job = job with { Info = job.Info with { Silo = roster.Self.Address.Endpoint.ToString() } };
            _running = RunAsync(_job, request, _stop.Token);
        }
    }

    private async Task RunAsync(JobRecord job, StrongBox<AnalysisRequest?> request, CancellationToken stop)
    {
        var ended = await Task.Run(() => runner.RunAsync(job, request, step => _progress = new(step), stop), CancellationToken.None);
        if ((ended ?? (_cancelled ? job.Ended(JobState.Cancelled) : null)) is { } outcome)
        {
            var seconds = (outcome.Info.Finished!.Value - outcome.Info.Submitted).TotalSeconds;
            metrics.JobEnded(outcome.Info, seconds);
            logger.JobEnded(Id, outcome.Info.State, seconds);
            await EndAsync(outcome);
        }
        else if (!stop.IsCancellationRequested)
        {
            MoveToAnotherBuild();
        }
    }

    private void MoveToAnotherBuild()
    {
        if (roster.OtherBuilds is [_, ..] silos)
        {
            RequestContext.Set(IPlacementDirector.PlacementHintKey, silos[Random.Shared.Next(silos.Length)]);
        }

        MigrateOnIdle();
        RequestContext.Remove(IPlacementDirector.PlacementHintKey);
    }

    private async Task EndAsync(JobRecord job)
    {
        try
        {
            await jobs.EndAsync(job);
            await jobs.TidyAsync(Id);
            await GrainFactory.GetGrain<IJobQueueGrain>(0).CloseAsync(Id);
            _job = null;
            _endIsUnfinished = false;
        }
        catch (Exception fault)
        {
            // On a full disk the outcome is told from memory, and stored when there is room.
            logger.ChoreFailed("store the end of a job", fault.Message);
            _job = job;
            _endIsUnfinished = true;
        }
    }
}
