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
}
