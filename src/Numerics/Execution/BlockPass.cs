using Widemean.Numerics.Data;

namespace Widemean.Numerics.Execution;

/// <summary>
/// Work that visits every feature block where it lies. A pass and its result are plain data that survive serialisation
/// exactly; doing a block twice gives the same result.
/// </summary>
internal abstract record BlockPass<TResult>
{
    /// <summary>Computes the result for one block, whose first row is row <paramref name="firstFeature"/> of the matrix.</summary>
    public abstract TResult Compute(FeatureBlock block, int firstFeature, CancellationToken cancellation);

    /// <summary>Joins the results of two adjacent runs of blocks. It may overwrite and return <paramref name="left"/>.</summary>
    public abstract TResult Merge(TResult left, TResult right);
}
