namespace Widemean.Numerics;

/// <summary>The tuning of those methods that have any.</summary>
public sealed record MethodOptions
{
    /// <summary>The size of the Parzen window over neighbouring features, for <c>dlrt</c> and <c>gct</c>. Both papers use 5.</summary>
    public int Lag { get; init; } = 5;

    /// <summary>The most factors that <c>fa</c> may find in a group.</summary>
    public int MaxFactors { get; init; } = 8;

    /// <summary>The ridge of <c>rht</c>; by default the mean variance of the features.</summary>
    public double? Ridge { get; init; }

    /// <summary>Whether <c>dlrt</c> and <c>gct</c> first order the features so that correlated ones are neighbours.</summary>
    public bool Reorder { get; init; }

    /// <summary>How many shuffles give the p-values of <c>aspu</c> and <c>max-perm</c>.</summary>
    public int Shuffles { get; init; } = 999;
}
