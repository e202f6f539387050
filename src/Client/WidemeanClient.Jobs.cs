using Widemean.Contracts;
using Widemean.Formats.Reading;
using Widemean.Numerics;

namespace Widemean.Client;

public sealed partial class WidemeanClient
{
    private static readonly TimeSpan ProgressEvery = TimeSpan.FromMilliseconds(200);

    /// <summary>Tests all features of a dataset at once. Cancelling the call cancels the job.</summary>
    public async Task<TestReport> TestAsync(
        string dataset, TestRequest request, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default) =>
        (TestReport)await RunAsync(dataset, ComparisonsReport.RefuseSeveral(request), progress, cancellation).ConfigureAwait(false);

    /// <summary>Tests each of many gene sets on a dataset. Cancelling the call cancels the job.</summary>
    public async Task<ScreenReport> ScreenAsync(
        string dataset, ScreenRequest request, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default) =>
        (ScreenReport)await RunAsync(dataset, ComparisonsReport.RefuseSeveral(request), progress, cancellation).ConfigureAwait(false);

    /// <summary>Finds the gene sets that changed more than the other genes of a dataset. Cancelling the call cancels the job.</summary>
    public async Task<EnrichReport> EnrichAsync(
        string dataset, EnrichRequest request, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default) =>
        (EnrichReport)await RunAsync(dataset, ComparisonsReport.RefuseSeveral(request), progress, cancellation).ConfigureAwait(false);

    /// <summary>Tests each gene of a dataset alone. Cancelling the call cancels the job.</summary>
    public async Task<GenesReport> GenesAsync(
        string dataset, GenesRequest request, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default) =>
        (GenesReport)await RunAsync(dataset, ComparisonsReport.RefuseSeveral(request), progress, cancellation).ConfigureAwait(false);

    /// <summary>Submits a request of any kind and waits for its report.</summary>
    /// <param name="dataset">The name of the dataset; null for a request that needs none.</param>
    /// <param name="request">What to compute.</param>
    /// <param name="progress">Told a few times a second how far the job has come.</param>
    /// <param name="cancellation">Cancels the job.</param>
    public Task<AnalysisReport> RunAsync(
        string? dataset, AnalysisRequest request, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default) =>
        RunAsync(Submission(request, dataset, []), () => Task.CompletedTask, progress, cancellation);

    /// <summary>Submits a job. Once this returns, the job ends even if this client or the whole cluster goes down for a while.</summary>
    /// <param name="dataset">The name of the dataset; null for a request that needs none.</param>
    /// <param name="request">What to compute.</param>
    /// <param name="idempotencyKey">Any text; submitting the same request with the same key again gives the same job.</param>
    /// <param name="cancellation">Stops waiting for the cluster's answer.</param>
    /// <exception cref="ClusterException">With <see cref="ClusterFault.Busy"/>, the queue is full.</exception>
    public Task<JobInfo> SubmitAsync(string? dataset, AnalysisRequest request, string? idempotencyKey = null, CancellationToken cancellation = default) =>
        SubmitAsync(Submission(request, dataset, []), idempotencyKey, cancellation);

    /// <summary>Waits for a job to end, and gives its report or throws its fault. Cancelling the call leaves the job running.</summary>
    public async Task<AnalysisReport> WaitAsync(string jobId, IProgress<AnalysisProgress>? progress = null, CancellationToken cancellation = default)
    {
        AnalysisProgress? last = null;
        JobInfo job;
        while ((job = await WatchAsync(jobId, progress is null ? Wire.LongestPoll : ProgressEvery, cancellation).ConfigureAwait(false)).IsOpen)
        {
            if (job.Stage is not null && new AnalysisProgress(job.Stage, job.Done, job.Total) is var now && now != last)
            {
                progress?.Report(now);
                last = now;
            }
        }

        return await ResultAsync(job, cancellation).ConfigureAwait(false);
    }

    /// <summary>Tells where a job stands.</summary>
    public Task<JobInfo> GetJobAsync(string jobId, CancellationToken cancellation = default) => WatchAsync(jobId, TimeSpan.Zero, cancellation);

    /// <summary>Lists up to <paramref name="limit"/> jobs: the open ones, then those that ended last.</summary>
    public async Task<IReadOnlyList<JobInfo>> ListJobsAsync(int limit = 100, CancellationToken cancellation = default) =>
        [.. (await CallAsync(() => _link.ListJobsAsync(limit), cancellation).ConfigureAwait(false)).Select(Spelled)];

    /// <summary>Cancels a job unless it has ended, and tells how it ended.</summary>
    public Task<JobInfo> CancelAsync(string jobId, CancellationToken cancellation = default) =>
        CallAsync(() => _link.CancelAsync(Names.CheckJobId(jobId)), cancellation);

    internal static Submission Submission(AnalysisRequest request, string? dataset, string[] notes)
    {
        ArgumentNullException.ThrowIfNull(request);
        return new(RequestJson.WriteSubmitted(request), dataset is null ? null : Names.Check(dataset), null, notes);
    }

    internal Task<JobInfo> SubmitAsync(Submission submission, string? idempotencyKey, CancellationToken cancellation)
    {
        // The id is chosen here, so that a call that is repeated after a lost answer finds its own job.
        var id = idempotencyKey is null ? Names.NewId() : Names.IdOf(idempotencyKey);
        return CallAsync(() => _link.SubmitAsync(id, submission), cancellation);
    }

    internal async Task<JobInfo> WatchAsync(string jobId, TimeSpan wait, CancellationToken cancellation) =>
        Spelled(await CallAsync(() => _link.WatchAsync(Names.CheckJobId(jobId), wait), cancellation).ConfigureAwait(false));

    /// <summary>The report of a job that has ended.</summary>
    internal async Task<AnalysisReport> ResultAsync(JobInfo job, CancellationToken cancellation) => job.State switch
    {
        JobState.Succeeded => ClusterJson.Read<AnalysisReport>(await CallAsync(() => _link.ResultAsync(job.Id), cancellation).ConfigureAwait(false))
            .SpelledIn(Dialect),
        JobState.Cancelled => throw new ClusterException(ClusterFault.Cancelled, $"The job {job.Id} was cancelled."),
        _ => throw ForCaller(new(job.Fault ?? ClusterFault.Internal, job.Error ?? "The job failed.")),
    };

    /// <summary>Runs a request on a matrix that is stored for this job alone.</summary>
    internal async Task<AnalysisReport> RunOnFileAsync(
        Func<MatrixStream> open, AnalysisRequest request, IProgress<AnalysisProgress>? progress, CancellationToken cancellation)
    {
        await ConnectAsync(cancellation).ConfigureAwait(false);
        var id = Names.NewId();
        try
        {
            await SendAsync(id, open, samples: null, cancellation).ConfigureAwait(false);

            // Abandoned as soon as the job holds it, so that it goes with the job even if this process is killed.
            return await RunAsync(Submission(request, null, []) with { MatrixId = id }, AbandonAsync, progress, cancellation).ConfigureAwait(false);
        }
        catch
        {
            await AbandonAsync().ConfigureAwait(false);
            throw;
        }

        Task AbandonAsync() => TidyAsync(() => _link.AbandonAsync(id));
    }

    private JobInfo Spelled(JobInfo job) => job.Error is null ? job : job with { Error = Dialect.Spell(job.Error) };

    private async Task<AnalysisReport> RunAsync(
        Submission submission, Func<Task> submitted, IProgress<AnalysisProgress>? progress, CancellationToken cancellation)
    {
        await ConnectAsync(cancellation).ConfigureAwait(false);
        var id = Names.NewId();
        try
        {
            await CallAsync(() => _link.SubmitAsync(id, submission), cancellation).ConfigureAwait(false);
            await submitted().ConfigureAwait(false);
            return await WaitAsync(id, progress, cancellation).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            await TidyAsync(() => _link.CancelAsync(id)).ConfigureAwait(false);
            throw;
        }
        catch (ClusterException fault) when (fault.Fault == ClusterFault.Unavailable)
        {
            throw new ClusterException(fault.Fault, $"{fault.Message} If it accepted the job {id}, that goes on when the cluster is back.", fault);
        }
    }
}
