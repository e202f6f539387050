using System.Runtime.CompilerServices;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Designs;

/// <summary>
/// The basis of a design of groups. One Householder reflection turns a group's n values into sqrt(n) times their mean and
/// n - 1 residuals, for the cost of centring; a k x k rotation of the means then parts effects from nuisance.
/// </summary>
internal sealed class GroupBasis : Basis
{
    private readonly int[] _sizes;
    private readonly double[] _roots;
    private readonly double[] _imageOfConstant;

    private GroupBasis(int[] sizes, double[] roots, List<double[]> directions)
    {
        (_sizes, _roots, Directions) = (sizes, roots, [.. directions]);
        var noise = 1e-12 * Math.Sqrt(sizes.Sum());
        _imageOfConstant = Array.ConvertAll(Directions, direction => Vectors.Dot(direction, roots) is var image && Math.Abs(image) > noise ? image : 0);
    }

    /// <summary>The orthonormal rows that act on sqrt(n) times the group means: first the effects, then the nuisance.</summary>
    public double[][] Directions { get; }

    /// <summary>Whether adding a constant to all values leaves the effects alone.</summary>
    public bool IgnoresConstant => !_imageOfConstant.AsSpan(0, Effects).ContainsAnyExcept(0);

    public static GroupBasis Of(int[] sizes, double[][]? contrast)
    {
        var roots = Array.ConvertAll(sizes, size => Math.Sqrt(size));
        var directions = new List<double[]>();
        var rows = Array.ConvertAll(contrast ?? EqualMeans(sizes.Length), row => row.Select((weight, group) => weight / roots[group]).ToArray());
        foreach (var row in rows)
        {
            Orthonormal.TryExtend(directions, row);
        }

        var effects = directions.Count;
        Orthonormal.TryExtend(directions, roots);
        for (var group = 0; directions.Count < sizes.Length; group++)
        {
            var unit = new double[sizes.Length];
            unit[group] = 1;
            Orthonormal.TryExtend(directions, unit);
        }

        var ranges = new Range[sizes.Length];
        for (int group = 0, start = effects; group < sizes.Length; start += sizes[group++] - 1)
        {
            ranges[group] = start..(start + sizes[group] - 1);
        }

        return new(sizes, roots, directions) { Width = sizes.Sum(), Effects = effects, Groups = ranges, EffectUnit = Math.Sqrt(Vectors.Dot(rows[0], rows[0])) };
    }

    /// <summary>a_ij = H_ij / sqrt(n_i n_j), the projection on the effects.</summary>
    public double Projection(int first, int second)
    {
        var sum = 0.0;
        for (var effect = 0; effect < Effects; effect++)
        {
            sum += Directions[effect][first] * Directions[effect][second];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Rotate(Span<double> values, Span<double> coordinates, Span<double> squares)
    {
        // Differences from a value of the data itself are exact, so a large level costs no digits and a constant gives zeros.
        var level = values[0];
        for (int group = 0, start = 0; group < _sizes.Length; start += _sizes[group++])
        {
            var members = values.Slice(start, _sizes[group]);
            var origin = members[0];
            var mean = Vectors.Sum(members, origin) / members.Length;
            var shift = mean + ((members[^1] - origin - mean) / (_roots[group] + 1));
            squares[group + 1] = Vectors.Centre(members[..^1], origin, shift, coordinates[(Effects + start - group)..]);
            values[group] = _roots[group] * (origin - level + mean);
        }

        var (effectSquares, residuals) = (0.0, Width - _sizes.Length);
        for (var row = 0; row < Directions.Length; row++)
        {
            var direction = Directions[row];
            var coordinate = level * _imageOfConstant[row];
            for (var group = 0; group < direction.Length; group++)
            {
                coordinate += direction[group] * values[group];
            }

            coordinates[row < Effects ? row : row + residuals] = coordinate;
            effectSquares += row < Effects ? coordinate * coordinate : 0;
        }

        squares[0] = effectSquares;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Restore(ReadOnlySpan<double> coordinates, Span<double> values)
    {
        for (int group = 0, start = 0; group < _sizes.Length; start += _sizes[group++])
        {
            var members = values.Slice(start, _sizes[group]);
            RestoreResiduals(coordinates[Groups[group]], members);
            Vectors.Centre(members, -Mean(coordinates, group), 0, members);
        }
    }

    public double Mean(ReadOnlySpan<double> coordinates, int group)
    {
        var sum = 0.0;
        for (var row = 0; row < Directions.Length; row++)
        {
            sum += Directions[row][group] * coordinates[row < Effects ? row : row + Width - _sizes.Length];
        }

        return sum / _roots[group];
    }

    /// <summary>Turns a group's n - 1 residual coordinates into its n deviations from its mean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void RestoreResiduals(ReadOnlySpan<double> residuals, Span<double> deviations)
    {
        var root = Math.Sqrt(deviations.Length);
        var last = -Vectors.Sum(residuals) / root;
        Vectors.Centre(residuals, -last / (root + 1), 0, deviations);
        deviations[^1] = last;
    }

    private static double[][] EqualMeans(int groups)
    {
        var rows = new double[Math.Max(1, groups - 1)][];
        for (var row = 0; row < rows.Length; row++)
        {
            rows[row] = new double[groups];
            rows[row][^1] = -1;
            rows[row][row] = 1;
        }

        return rows;
    }
}
