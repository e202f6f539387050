namespace Widemean.Numerics;

/// <summary>How the rows of a matrix become the genes of sets, and which sets are tested.</summary>
public sealed record SetOptions
{
    /// <summary>The gene of each probe. Rows that it does not name are not used.</summary>
    public IReadOnlyDictionary<string, string>? Chip { get; init; }

    /// <summary>How several rows of one gene become one.</summary>
    public Collapse Collapse { get; init; }

    /// <summary>Whether members match genes whatever their letter case.</summary>
    public bool IgnoreCase { get; init; }

    /// <summary>Whether a member that is a former symbol of one human gene matches that gene.</summary>
    public bool Aliases { get; init; }

    /// <summary>The fewest usable genes of a tested set.</summary>
    public int MinSize { get; init; } = 10;

    /// <summary>The most usable genes of a tested set.</summary>
    public int MaxSize { get; init; } = 500;

    internal StringComparer Comparer => IgnoreCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
}

/// <summary>How several rows of one gene become one.</summary>
public enum Collapse
{
    /// <summary>Their mean in each sample.</summary>
    Mean,

    /// <summary>Their median in each sample.</summary>
    Median,

    /// <summary>Their largest value in each sample.</summary>
    Max,

    /// <summary>The first row.</summary>
    First,
}
