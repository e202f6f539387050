namespace Widemean.Numerics;

/// <summary>A named set of features.</summary>
public sealed record GeneSet
{
    /// <summary>The name, distinct within its collection.</summary>
    public required string Name { get; init; }

    /// <summary>What the set is.</summary>
    public string Description { get; init; } = "";

    /// <summary>The collection that it belongs to. False discovery rates are found for each collection apart.</summary>
    public string? Collection { get; init; }

    /// <summary>The ids of its features.</summary>
    public required IReadOnlyList<string> Members { get; init; }
}
