using Widemean.Numerics.Kernels;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Partials;

/// <summary>Something that a method needs of every feature block. Equal summands are computed once for all methods.</summary>
internal abstract record Summand
{
    /// <summary>Whether its sums under any shuffle follow from its merged sums, without the data.</summary>
    public virtual bool SurvivesShuffles => false;

    public abstract Sums Of(PreparedBlock block, CancellationToken cancellation);
}

/// <summary>A summand whose partial statistic has a known type.</summary>
internal abstract record Summand<TSums> : Summand
    where TSums : Sums
{
    public sealed override Sums Of(PreparedBlock block, CancellationToken cancellation) => Compute(block, cancellation);

    public abstract TSums Compute(PreparedBlock block, CancellationToken cancellation);
}

/// <summary>A partial statistic: a <see cref="Summand"/> over a run of features.</summary>
/// <param name="Features">The features that went into it.</param>
internal abstract record Sums(int Features)
{
    /// <summary>Joins it with that of the following run. It may overwrite this one.</summary>
    public abstract Sums Merge(Sums next);
}

/// <summary>Numbers that simply add up.</summary>
internal sealed record Totals(int Features, double[] Values) : Sums(Features)
{
    public override Sums Merge(Sums next)
    {
        Vectors.AddScaled(((Totals)next).Values, 1, Values);
        return this with { Features = Features + next.Features };
    }
}

/// <summary>Numbers of each feature, kept in order.</summary>
internal sealed record Listing(int Features, double[] Values) : Sums(Features)
{
    public override Sums Merge(Sums next) => new Listing(Features + next.Features, [.. Values, .. ((Listing)next).Values]);
}
