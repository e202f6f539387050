using Widemean.Numerics.Designs;

namespace Widemean.Numerics.Methods;

/// <summary>The changes of the data that leave a method's p-value alone.</summary>
[Flags]
internal enum Invariance
{
    None = 0,

    /// <summary>Adding one vector to every sample (and to the null mean).</summary>
    Shift = 1,

    /// <summary>Giving each feature its own unit.</summary>
    Scale = 2,

    /// <summary>Rotating the space of features.</summary>
    Rotation = 4,
}

/// <summary>What a user should know to choose a method.</summary>
internal sealed record MethodInfo(string Id, string Name, string Source, DesignKinds Designs, Invariance Invariance, string Assumes)
{
    /// <summary>The designs in which <c>all</c> lists it last, so that the other methods keep their places in released output.</summary>
    public DesignKinds ListedLastFor { get; init; }

    /// <summary>Whether its effect must be one of groups, which rules out a trait.</summary>
    public bool NeedsGroups { get; init; }

    /// <summary>The fewest samples of a group.</summary>
    public int LeastSize { get; init; } = 2;

    /// <summary>The fewest degrees of freedom within groups.</summary>
    public int LeastResidualDf { get; init; } = 1;

    /// <summary>The most samples, for a method that works on all pairs of them however few the features are.</summary>
    public int MostSamples { get; init; } = int.MaxValue;

    /// <summary>The most features, for a method that works on all pairs of them.</summary>
    public int MostFeatures { get; init; } = int.MaxValue;

    /// <summary>Whether it asks no more of a Gram matrix than traces of first and second order, so that the matrix may be of any size.</summary>
    public bool NeedsOnlyTraces { get; init; }

    public bool AssumesEqualCovariances { get; init; }

    /// <summary>Whether <c>all</c> leaves it out, because it is slow or serves only to reproduce a paper.</summary>
    public bool IsOnlyByName { get; init; }

    /// <summary>Whether it needs the <see cref="MethodContext.Truth"/> of a simulation.</summary>
    public bool NeedsTruth { get; init; }

    /// <summary>Whether its p-value holds under its assumptions, however far out in the tail.</summary>
    public bool IsExact { get; init; }

    /// <summary>Whether its null law is a mixture, with <see cref="Outcome.Weights"/>, that may also be sampled.</summary>
    public bool TakesDraws { get; init; }

    /// <summary>Whether the order of the features matters, so that they may be reordered for it.</summary>
    public bool DependsOnOrder { get; init; }

    /// <summary>The formula of its power, if a paper gives one.</summary>
    public PowerFormula? Power { get; init; }

    /// <summary>The order of the work, for N samples and p features.</summary>
    public string Cost { get; init; } = "N^2 p";
}
