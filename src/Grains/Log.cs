using Microsoft.Extensions.Logging;
using Widemean.Contracts;

namespace Widemean.Grains;

/// <summary>The events of the log. Users' text enters only as checked names.</summary>
internal static partial class Log
{
    [LoggerMessage(1, LogLevel.Information, "Accepted job {Job}: {Kind} of {Dataset}, about {Cost:g2} operations")]
    public static partial void JobAccepted(this ILogger logger, string job, string kind, string? dataset, double cost);

    [LoggerMessage(2, LogLevel.Information, "Resuming job {Job}")]
    public static partial void JobResumed(this ILogger logger, string job);

    [LoggerMessage(3, LogLevel.Information, "Job {Job} ended as {State} after {Seconds:f3} s")]
    public static partial void JobEnded(this ILogger logger, string job, JobState state, double seconds);

    [LoggerMessage(4, LogLevel.Error, "Job {Job} failed")]
    public static partial void JobFailed(this ILogger logger, string job, Exception fault);

    [LoggerMessage(5, LogLevel.Warning, "A part of job {Job} failed on {Silo} and will run again: {Cause}")]
    public static partial void PartRetried(this ILogger logger, string job, SiloAddress silo, string cause);

    [LoggerMessage(6, LogLevel.Information, "Stored dataset {Dataset}: {Features} features, {Samples} samples")]
    public static partial void DatasetStored(this ILogger logger, string dataset, int features, int samples);

    [LoggerMessage(7, LogLevel.Information, "Removed dataset {Dataset}")]
    public static partial void DatasetRemoved(this ILogger logger, string dataset);

    [LoggerMessage(8, LogLevel.Warning, "Could not {Chore}: {Cause}")]
    public static partial void ChoreFailed(this ILogger logger, string chore, string cause);

    [LoggerMessage(9, LogLevel.Error, "{Call} failed")]
    public static partial void CallFailed(this ILogger logger, string call, Exception fault);

    [LoggerMessage(10, LogLevel.Error, "{Cause} 'widemean verify' checks all files")]
    public static partial void FileUnreadable(this ILogger logger, string cause);

    [LoggerMessage(11, LogLevel.Warning, "Job {Job} waits, and will go on from its stored parts: {Cause}")]
    public static partial void JobWaits(this ILogger logger, string job, string cause);

    [LoggerMessage(12, LogLevel.Warning, "This silo leaves its cluster and will join again, because {Cause}")]
    public static partial void Rejoining(this ILogger logger, string cause);

    [LoggerMessage(13, LogLevel.Information, "Joined the cluster as {Silo}")]
    public static partial void Joined(this ILogger logger, SiloAddress silo);

    [LoggerMessage(14, LogLevel.Information, "Waiting for the silos of another cluster to leave the store: {Leases} hold a lease")]
    public static partial void AwaitingLeases(this ILogger logger, int leases);
}
