namespace Widemean.Numerics.Data;

/// <summary>The blocks of a matrix that is not all in memory. Each use of a block may read it anew, so rows are asked for together.</summary>
internal interface ISpilledBlocks : IReadOnlyList<FeatureBlock>
{
    LentBlock Lend(int index);

    /// <summary>Gives ascending rows.</summary>
    ReadOnlyMemory<double>[] Rows(int[] features);
}
