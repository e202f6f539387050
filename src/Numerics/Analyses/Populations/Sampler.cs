using System.Buffers;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Sampling;

namespace Widemean.Numerics.Populations;

/// <summary>Draws the replicates of a simulation's cell, each into the same buffer. An instance serves one thread.</summary>
internal sealed class Sampler : IDisposable
{
    private readonly SimulationCell _cell;
    private readonly Population _population;
    private readonly long _seed;
    private readonly long _stream;
    private readonly int _samples;
    private readonly int[] _places;
    private readonly double[] _values;
    private readonly double[]? _scratch;
    private readonly double[] _scales;

    // One in the columns of the last group, zero elsewhere.
    private readonly double[] _shifted;

    public Sampler(SimulationCell cell, long seed)
    {
        _cell = cell;
        _seed = seed;
        _stream = cell.Stream();
        _samples = cell.Sizes.Sum();
        _population = new(cell, seed);
        _places = _population.Places();
        var length = (cell.Features + _population.Covariances.Max(covariance => covariance.Dependence.SpareRows)) * _samples;
        _values = ArrayPool<double>.Shared.Rent(length);
        _scratch = cell.Covariances.Count > 1 || cell.ShuffleFeatures ? ArrayPool<double>.Shared.Rent(length) : null;
        _scales = new double[_samples];
        _shifted = [.. Enumerable.Range(0, _samples).Select(column => column < _samples - cell.Sizes[^1] ? 0.0 : 1.0)];
    }

    /// <summary>Gives features x samples, group after group. The next draw overwrites it.</summary>
    public Memory<double> Draw(int replicate)
    {
        var random = new RandomStream(_seed, _stream, replicate);
        if (_population.Noise.HasScales)
        {
            _population.Noise.FillScales(random, _scales);
        }

        var first = 0;
        for (var group = 0; group < _population.Covariances.Length; group++)
        {
            var width = _population.Covariances.Length == 1 ? _samples : _cell.Sizes[group];
            DrawColumns(_population.Covariances[group], random, first, width);
            first += width;
        }

        return _values.AsMemory(0, _cell.Features * _samples);
    }

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(_values);
        if (_scratch is not null)
        {
            ArrayPool<double>.Shared.Return(_scratch);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawColumns(Covariance covariance, RandomStream random, int first, int width)
    {
        var drawn = _scratch ?? _values;
        covariance.Dependence.Sample(_population.Noise, random, drawn, width);
        var multipliers = covariance.Multipliers;
        var shift = _population.Shift;
        var hasScales = _population.Noise.HasScales;
        for (var feature = 0; feature < multipliers.Length; feature++)
        {
            var row = drawn.AsSpan(feature * width, width);
            if (hasScales)
            {
                TensorPrimitives.Multiply(row, _scales.AsSpan(first, width), row);
            }

            if (multipliers[feature] != 1 || shift[feature] != 0)
            {
                RandomFilter.Blend(row, multipliers[feature], _shifted.AsSpan(first, width), shift[feature]);
            }

            if (_cell.Offset != 0)
            {
                TensorPrimitives.Add(row, _cell.Offset, row);
            }

            if (_scratch is not null)
            {
                row.CopyTo(_values.AsSpan((_places[feature] * _samples) + first));
            }
        }
    }
}
