namespace Widemean.Contracts;

/// <summary>The cluster could not do what was asked. The message is meant for the user.</summary>
[GenerateSerializer]
[Alias("widemean.exception")]
public sealed class ClusterException : Exception
{
    /// <summary>Creates the exception with its kind and a message for the user.</summary>
    public ClusterException(ClusterFault fault, string message, Exception? innerException = null)
        : base(message, innerException) => Fault = fault;

    /// <summary>The kind of fault, which says whether trying again can help.</summary>
    [Id(0)]
    public ClusterFault Fault { get; }

    /// <summary>The whole store is out of reach, so an accepted job waits for it.</summary>
    [Id(1)]
    internal bool IsOutage { get; init; }
}

/// <summary>Why the cluster could not do what was asked.</summary>
public enum ClusterFault
{
    /// <summary>A fault of the program; the silo's log has the details.</summary>
    Internal = 0,

    /// <summary>The data or the request cannot be used.</summary>
    BadInput = 1,

    /// <summary>There is no such dataset or job.</summary>
    NotFound = 2,

    /// <summary>The idempotency key was used for another request.</summary>
    Conflict = 3,

    /// <summary>An upload is over the cluster's limit.</summary>
    TooLarge = 4,

    /// <summary>The queue of jobs is full; try again later.</summary>
    Busy = 5,

    /// <summary>No silo answers; try again later.</summary>
    Unavailable = 6,

    /// <summary>The data directory is full, or a file in it is damaged.</summary>
    Storage = 7,

    /// <summary>The job was cancelled, so it has no result.</summary>
    Cancelled = 8,
}
