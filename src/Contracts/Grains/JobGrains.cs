using Orleans.Concurrency;

namespace Widemean.Contracts;

/// <summary>One job, keyed by its id. Every call may be repeated without harm.</summary>
[Alias("widemean.coordinator")]
internal interface ICoordinatorGrain : IGrainWithStringKey
{
    /// <summary>Checks and stores the job, and starts it. Once this returns, the job will end, whatever goes down.</summary>
    [Alias("submit")]
    Task<JobInfo> SubmitAsync(Submission submission);

    /// <summary>The job, if it was submitted with this <see cref="Submission.Origin"/>; else null.</summary>
    [Alias("recall")]
    Task<JobInfo?> RecallAsync(string origin);

    /// <summary>Tells where the job stands, as soon as it ends or after <paramref name="wait"/>.</summary>
    [Alias("watch")]
    [AlwaysInterleave]
    [ResponseTimeout(Wire.PollTimeout)]
    Task<JobInfo> WatchAsync(TimeSpan wait);

    /// <summary>The report of a job that succeeded, as JSON.</summary>
    [Alias("result")]
    [AlwaysInterleave]
    Task<Immutable<byte[]>> ResultAsync();

    /// <summary>The size of that JSON; zero where it was not noted.</summary>
    [Alias("result-bytes")]
    [AlwaysInterleave]
    Task<long> ResultBytesAsync();

    [Alias("outline")]
    [AlwaysInterleave]
    Task<RequestOutline?> OutlineAsync();

    [Alias("cancel")]
    Task<JobInfo> CancelAsync();

    /// <summary>Starts the job again if it is open and not running, and says whether it is open.</summary>
    [Alias("resume")]
    Task<bool> ResumeAsync();
}

/// <summary>The open jobs: it bounds their number, keeps them running and keeps their matrices. There is one, with key 0.</summary>
[Alias("widemean.job-queue")]
internal interface IJobQueueGrain : IGrainWithIntegerKey
{
    [Alias("admit")]
    Task AdmitAsync(string job, string? matrixId);

    [Alias("close")]
    Task CloseAsync(string job);

    /// <summary>Deletes a matrix, now or when the last job that reads it ends.</summary>
    [Alias("discard")]
    Task DiscardAsync(string matrixId);

    /// <summary>All open jobs, then those that ended last.</summary>
    [Alias("list")]
    Task<JobInfo[]> ListAsync(int limit);

    /// <summary>Resumes the open jobs, and gives their number.</summary>
    [Alias("wake")]
    Task<int> WakeAsync();
}
