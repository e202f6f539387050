namespace Widemean.Numerics;

/// <summary>A set that was not tested.</summary>
public sealed record SkippedSet
{
    /// <summary>The name of the set.</summary>
    public required string Set { get; init; }

    /// <summary>Its collection, if it names one.</summary>
    public string? Collection { get; init; }

    /// <summary>Why not.</summary>
    public required string Reason { get; init; }
}
