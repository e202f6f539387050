using System.Text.Json.Serialization;

namespace Widemean.Numerics;

/// <summary>What was compared.</summary>
public sealed record DesignSummary
{
    /// <summary>One of <c>two-sample</c>, <c>paired</c>, <c>one-sample</c>, <c>many-groups</c>, <c>contrast</c>, <c>trait</c> and <c>formula</c>.</summary>
    public required string Kind { get; init; }

    /// <summary>The comparison in words, with the size of each group.</summary>
    public required string Description { get; init; }

    /// <summary>For a formula, the tested term.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Term { get; init; }

    /// <summary>The samples in use.</summary>
    public required int Samples { get; init; }

    /// <summary>The groups; for two, effects are the first minus the second.</summary>
    public IReadOnlyList<GroupSummary> Groups { get; init; } = [];

    /// <summary>The columns that were adjusted for.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];
}

/// <summary>A group of samples.</summary>
public sealed record GroupSummary
{
    /// <summary>The label.</summary>
    public required string Name { get; init; }

    /// <summary>How many samples have it.</summary>
    public required int Size { get; init; }
}
