namespace Widemean.Numerics.Data;

/// <summary>The blocks of a matrix that is not all in memory. Each use of a block may read it anew, so rows are asked for together.</summary>
internal interface ISpilledBlocks : IReadOnlyList<FeatureBlock>
{
    /// <summary>Lends a block for the time of a call. A fresh array for each would outrun the collector under a tight limit on the heap.</summary>
    TResult Use<TResult>(int index, Func<FeatureBlock, TResult> use);

    /// <summary>Gives ascending rows.</summary>
    ReadOnlyMemory<double>[] Rows(int[] features);
}
