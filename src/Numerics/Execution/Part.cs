namespace Widemean.Numerics.Execution;

/// <summary>
/// Work that can run anywhere: a batch of gene sets, or a range of replicates. A part and its result are plain data that
/// survive serialisation exactly; doing a part twice gives the same result.
/// </summary>
internal abstract record Part<TResult>
{
    /// <summary>The rows of the matrix that the part reads, ascending and distinct.</summary>
    public virtual int[] NeededRows() => [];

    /// <summary>Computes the result from the needed rows, in their order, each with all samples of the matrix.</summary>
    public abstract TResult Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation);
}

/// <summary>A part that differs from the others of its stage only in a range, so that all else need travel to a silo just once, and they share their rows.</summary>
internal abstract record RangedPart<TResult> : Part<TResult>
{
    public required int First { get; init; }

    public required int Count { get; init; }
}
