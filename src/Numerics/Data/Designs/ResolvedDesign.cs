namespace Widemean.Numerics.Designs;

/// <summary>A design with its description for users.</summary>
internal sealed record ResolvedDesign(Design Design, DesignSummary Summary)
{
    /// <summary>The comparison in a word or two, for a column of a table.</summary>
    public string Name { get; init; } = "";

    /// <summary>The columns of the sheet that the design uses.</summary>
    public int[] Fields { get; init; } = [];

    /// <summary>The samples with their rows of the sheet; null for a design that was not made from one.</summary>
    public SampleTable? Table { get; init; }

    /// <summary>The group of each sample in use, where they do not lie group after group.</summary>
    public int[]? GroupsInUse { get; init; }

    /// <summary>The tested number of each sample in use, for a formula.</summary>
    public double[]? TraitInUse { get; init; }

    /// <summary>The size of the smallest group; for a trait or a formula, one over the largest leverage, as in edgeR.</summary>
    public double SmallestGroup => Summary is { Groups.Count: > 0, Term: null }
        ? Summary.Groups.Min(group => group.Size)
        : Math.Round(1 / Design.Model!.Leverages().Max(), 9);

    /// <summary>The place in the summary's groups of each sample in use; null without groups.</summary>
    public int[]? Membership() =>
        Summary.Groups.Count == 0 ? null : GroupsInUse ?? [.. Summary.Groups.SelectMany((group, index) => Enumerable.Repeat(index, group.Size))];
}
