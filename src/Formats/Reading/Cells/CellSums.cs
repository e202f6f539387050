using System.Runtime.CompilerServices;

namespace Widemean.Formats.Reading;

/// <summary>Adds the values of cells to those of their samples, on one thread and in the order of the file, so that rounding is always the same.</summary>
internal sealed class CellSums
{
    private readonly double[]?[] _ofCell;

    /// <summary>Starts at zero. A cell whose sample is negative is left out.</summary>
    public CellSums(int[] sampleOfCell, int samples, int features)
    {
        Features = features;
        Samples = new double[samples][];
        for (var sample = 0; sample < samples; sample++)
        {
            Samples[sample] = new double[features];
        }

        _ofCell = Array.ConvertAll(sampleOfCell, sample => sample < 0 ? null : Samples[sample]);
    }

    public int Cells => _ofCell.Length;

    public int Features { get; }

    public double[][] Samples { get; }

    /// <summary>Whether some value was negative or had a fraction.</summary>
    public bool HasOtherThanCounts { get; private set; }

    /// <summary>The number, among all cells, of the first one of the file that is being read.</summary>
    public int FirstCell { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int cell, int feature, double value)
    {
        if (_ofCell[FirstCell + cell] is { } sums)
        {
            sums[feature] += value;
            if (value < 0 || value > Math.Floor(value))
            {
                HasOtherThanCounts = true;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddRun(int cell, int firstFeature, ReadOnlySpan<double> values)
    {
        for (var index = 0; index < values.Length; index++)
        {
            Add(cell, firstFeature + index, values[index]);
        }
    }
}
