using System.Collections;
using System.Diagnostics.CodeAnalysis;
using Widemean.Numerics;
using Widemean.Numerics.Data;
using Widemean.Shared;

namespace Widemean.Formats.Reading;

/// <summary>A matrix whose first blocks are in memory, and whose others are in a temporary file.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A matrix is not disposed of. The file has no name, and its handle closes when it is collected.")]
internal sealed class SpilledBlocks(List<FeatureBlock> held) : ISpilledBlocks
{
    private readonly int _featuresPerBlock = held[0].Features;
    private BlockFile? _file;
    private int _featuresOfLast;

    public int Count { get; private set; } = held.Count;

    public FeatureBlock this[int index] => index < held.Count ? held[index] : _file!.ReadBlock(index, FeaturesOf(index));

    public LentBlock Lend(int index) => index < held.Count ? new(held[index]) : _file!.Lend(index, FeaturesOf(index));

    /// <summary>Copies the next block to the file.</summary>
    public void Add(FeatureBlock block)
    {
        try
        {
            _file ??= new(block.Samples, _featuresPerBlock);
            _file.Write(Count++, block);
            _featuresOfLast = block.Features;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            _file?.Dispose();
            throw new InputException(
                $"The matrix is too large for memory, and the rest cannot be kept in '{BlockFile.Folder}': {fault.Message.TrimEnd('.')}. " +
                "Set TMPDIR to a folder with room for 8 bytes a value.",
                fault);
        }
    }

    public IEnumerator<FeatureBlock> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public ReadOnlyMemory<double>[] Rows(int[] features)
    {
        var rows = new ReadOnlyMemory<double>[features.Length];
        var inMemory = 0;
        for (; inMemory < rows.Length && features[inMemory] / _featuresPerBlock < held.Count; inMemory++)
        {
            rows[inMemory] = held[features[inMemory] / _featuresPerBlock].Row(features[inMemory] % _featuresPerBlock);
        }

        var bytes = (((long)held.Count * _featuresPerBlock) + rows.Length - inMemory) * held[0].Samples * sizeof(double);
        if (!MemoryBudget.Fits(bytes))
        {
            throw new InputException(
                $"This analysis needs {Wording.Count(rows.Length, "row")} of the matrix at once, which do not fit in memory. " +
                $"Tests, and screens without {Setting.Permutations}, take a matrix of any size.");
        }

        _file?.ReadRows(features.AsSpan(inMemory), rows.AsSpan(inMemory));
        return rows;
    }

    private int FeaturesOf(int index) => index == Count - 1 ? _featuresOfLast : _featuresPerBlock;
}
