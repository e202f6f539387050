namespace Widemean.Contracts;

/// <summary>A matrix that the cluster stores under a name.</summary>
[GenerateSerializer]
[Immutable]
[Alias("widemean.dataset-info")]
public sealed record DatasetInfo
{
    /// <summary>The name by which jobs use it.</summary>
    [Id(0)]
    public required string Name { get; init; }

    /// <summary>The rows of the matrix.</summary>
    [Id(1)]
    public required int Features { get; init; }

    /// <summary>The columns of the matrix.</summary>
    [Id(2)]
    public required int Samples { get; init; }

    /// <summary>When the upload was complete.</summary>
    [Id(3)]
    public required DateTimeOffset Created { get; init; }

    /// <summary>What the reader inferred or suspects. Every report on the dataset repeats these.</summary>
    [Id(4)]
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
