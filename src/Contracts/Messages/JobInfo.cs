namespace Widemean.Contracts;

/// <summary>Where a job stands.</summary>
[GenerateSerializer]
[Immutable]
[Alias("widemean.job-info")]
public sealed record JobInfo
{
    /// <summary>The id by which to watch, cancel or fetch it.</summary>
    [Id(0)]
    public required string Id { get; init; }

    /// <summary>The kind of its request, such as <c>test</c> or <c>screen</c>.</summary>
    [Id(1)]
    public required string Kind { get; init; }

    /// <summary>The name of its dataset, if it has one with a name.</summary>
    [Id(2)]
    public string? Dataset { get; init; }

    /// <summary>Whether it waits, runs or has ended.</summary>
    [Id(3)]
    public required JobState State { get; init; }

    /// <summary>When it was accepted.</summary>
    [Id(4)]
    public required DateTimeOffset Submitted { get; init; }

    /// <summary>When it ended.</summary>
    [Id(5)]
    public DateTimeOffset? Finished { get; init; }

    /// <summary>What it is doing, or last did, in a few words.</summary>
    [Id(6)]
    public string? Stage { get; init; }

    /// <summary>The finished parts of this stage.</summary>
    [Id(7)]
    public int Done { get; init; }

    /// <summary>All parts of this stage.</summary>
    [Id(8)]
    public int Total { get; init; }

    /// <summary>The silo that coordinates it while it is open, as <c>HOST:PORT</c>.</summary>
    [Id(9)]
    public string? Silo { get; init; }

    /// <summary>Why it failed, for the user.</summary>
    [Id(10)]
    public string? Error { get; init; }

    /// <summary>The kind of <see cref="Error"/>.</summary>
    [Id(11)]
    public ClusterFault? Fault { get; init; }

    /// <summary>What it compares, in a few words for a list.</summary>
    [Id(12)]
    public string? Comparison { get; init; }

    internal bool IsOpen => State is JobState.Queued or JobState.Running;
}

/// <summary>The states of a job. The last three are final.</summary>
public enum JobState
{
    /// <summary>Accepted and stored, and waiting for its turn.</summary>
    Queued = 0,

    /// <summary>Being computed.</summary>
    Running = 1,

    /// <summary>Its result is stored.</summary>
    Succeeded = 2,

    /// <summary>It ended with an error.</summary>
    Failed = 3,

    /// <summary>It was cancelled.</summary>
    Cancelled = 4,
}
