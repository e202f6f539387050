using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Enrichment;

/// <summary>The space that starts at the effects and grows by its images under a symmetric matrix B, which only its user knows.</summary>
internal sealed class KrylovSpace(int dimensions, int effects, int rank)
{
    private readonly List<double[]> _basis = [];
    private readonly List<double[]> _images = [];
    private int _units;
    private int _sources;

    /// <summary>Its orthonormal directions, as rows.</summary>
    public Matrix Directions() => new(rank, dimensions, [.. _basis.SelectMany(direction => direction)]);

    /// <summary>B in these directions.</summary>
    public Matrix Kept() => new(rank, rank, [.. _basis.SelectMany(direction => _images.Select(image => Vectors.Dot(direction, image)))]);

    /// <summary>The next direction, whose image is to be added; null once there are enough.</summary>
    public double[]? Extend()
    {
        while (_basis.Count < rank)
        {
            // The effects come first; further unit vectors are needed only where the space closes.
            if (Orthonormal.TryExtend(_basis, _units >= effects && _sources < _images.Count ? _images[_sources++] : NextUnitVector()))
            {
                return _basis[^1];
            }
        }

        return null;
    }

    public void AddImage(double[] image) => _images.Add(image);

    private double[] NextUnitVector()
    {
        var unit = new double[dimensions];
        unit[_units++] = 1;
        return unit;
    }
}
