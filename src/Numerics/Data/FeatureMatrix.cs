using System.Runtime.CompilerServices;
using Widemean.Numerics.Data;

namespace Widemean.Numerics;

/// <summary>A matrix in memory with features in rows and samples in columns. NaN is a missing value.</summary>
public sealed class FeatureMatrix
{
    /// <summary>Copies <paramref name="values"/>, which has a row for each feature and a column for each sample.</summary>
    /// <exception cref="InputException">The names do not fit the matrix, a sample name repeats, or a value is infinite.</exception>
    public FeatureMatrix(double[,] values, IReadOnlyList<string> featureIds, IReadOnlyList<string> sampleNames)
        : this(values, featureIds, sampleNames, featuresPerBlock: null)
    {
    }

    internal FeatureMatrix(double[,] values, IReadOnlyList<string> featureIds, IReadOnlyList<string> sampleNames, int? featuresPerBlock)
    {
        ArgumentNullException.ThrowIfNull(values);
        ArgumentNullException.ThrowIfNull(featureIds);
        ArgumentNullException.ThrowIfNull(sampleNames);
        CheckShape(values, featureIds, sampleNames);
        Info = new([.. featureIds], [.. sampleNames], featuresPerBlock ?? FeatureBlock.FeaturesPerBlock(sampleNames.Count), null, []);
        var memory = new BlockMemory();
        Blocks = [.. Enumerable.Range(0, Info.BlockCount()).Select(block => CopyBlock(values, block * Info.FeaturesPerBlock, memory))];
    }

    internal FeatureMatrix(MatrixInfo info, IReadOnlyList<FeatureBlock> blocks)
    {
        Info = info;
        Blocks = blocks;
    }

    /// <summary>The id of each row.</summary>
    public IReadOnlyList<string> FeatureIds => Info.FeatureIds;

    /// <summary>The name of each column.</summary>
    public IReadOnlyList<string> SampleNames => Info.SampleNames;

    internal MatrixInfo Info { get; }

    internal IReadOnlyList<FeatureBlock> Blocks { get; }

    internal LentBlock Lend(int block) => Blocks is ISpilledBlocks spilled ? spilled.Lend(block) : new(Blocks[block]);

    internal ReadOnlyMemory<double> Row(int feature) => Blocks[feature / Info.FeaturesPerBlock].Row(feature % Info.FeaturesPerBlock);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal ReadOnlyMemory<double>[] Rows(int[] features)
    {
        if (Blocks is ISpilledBlocks spilled)
        {
            return spilled.Rows(features);
        }

        var rows = new ReadOnlyMemory<double>[features.Length];
        for (var index = 0; index < rows.Length; index++)
        {
            rows[index] = Row(features[index]);
        }

        return rows;
    }

    private static void CheckShape(double[,] values, IReadOnlyList<string> featureIds, IReadOnlyList<string> sampleNames)
    {
        if (values.Length == 0)
        {
            throw new InputException("The matrix is empty.");
        }

        if (values.GetLength(0) != featureIds.Count || values.GetLength(1) != sampleNames.Count)
        {
            throw new InputException(
                $"The matrix has {values.GetLength(0)} rows and {values.GetLength(1)} columns, " +
                $"but there are {featureIds.Count} feature ids and {sampleNames.Count} sample names.");
        }

        var seen = new HashSet<string>(StringComparer.Ordinal);
        if (sampleNames.FirstOrDefault(name => !seen.Add(name)) is { } repeated)
        {
            throw new InputException($"The sample name '{repeated}' stands more than once.");
        }
    }

    private FeatureBlock CopyBlock(double[,] values, int first, BlockMemory memory)
    {
        var samples = SampleNames.Count;
        var features = Math.Min(Info.FeaturesPerBlock, FeatureIds.Count - first);
        var room = memory.Take(features * samples);
        var copy = room.Span;
        for (var row = 0; row < features; row++)
        {
            for (var column = 0; column < samples; column++)
            {
                var value = values[first + row, column];
                copy[(row * samples) + column] = double.IsInfinity(value)
                    ? throw new InputException($"Feature '{FeatureIds[first + row]}' is infinite in sample '{SampleNames[column]}'.")
                    : value;
            }
        }

        return new(samples, room);
    }
}
