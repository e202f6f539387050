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

    // For each group 1 / (sqrt(n) + 1), and then the weight of its mean in each direction.
    private readonly double[] _shares;

    private GroupBasis(int[] sizes, double[] roots, List<double[]> directions)
    {
        _sizes = sizes;
        _roots = roots;
        Directions = [.. directions];
        var noise = 1e-12 * Math.Sqrt(sizes.Sum());
        _imageOfConstant = Array.ConvertAll(Directions, direction => Vectors.Dot(direction, roots) is var image && Math.Abs(image) > noise ? image : 0);
        _shares = new double[sizes.Length * (sizes.Length + 1)];
        for (int group = 0, next = 0; group < sizes.Length; group++)
        {
            _shares[next++] = 1 / (roots[group] + 1);
            foreach (var direction in Directions)
            {
                _shares[next++] = direction[group] * roots[group];
            }
        }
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
    public override void Rotate(ReadOnlySpan<double> values, Span<double> coordinates, Span<double> squares) =>
        Lanes.Run(new Rotation(this, values, coordinates, squares));

    /// <summary>The same with vectors of a chosen width.</summary>
    public void Rotate(ReadOnlySpan<double> values, Span<double> coordinates, Span<double> squares, VectorWidth width) =>
        Lanes.Run(new Rotation(this, values, coordinates, squares), width);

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

    private readonly unsafe ref struct Rotation(GroupBasis basis, ReadOnlySpan<double> values, Span<double> coordinates, Span<double> squares) : IKernel
    {
        private readonly ReadOnlySpan<double> _values = values[..basis.Width];
        private readonly Span<double> _coordinates = coordinates[..basis.Width];
        private readonly Span<double> _squares = squares[..(basis._sizes.Length + 1)];

        [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            var sizes = basis._sizes;
            var effects = basis.Effects;
            var residuals = _values.Length - sizes.Length;
            fixed (double* source = _values, target = _coordinates, sums = _squares, shares = basis._shares)
            {
                var level = source[0];
                for (var row = 0; row < sizes.Length; row++)
                {
                    target[row < effects ? row : row + residuals] = level * basis._imageOfConstant[row];
                }

                var share = shares;
                for (int group = 0, start = 0; group < sizes.Length; start += sizes[group++])
                {
                    sums[group + 1] = GroupCentring.Reflect<T>(source + start, sizes[group], *share++, target + effects + start - group, out var mean);
                    mean += source[start] - level;
                    for (var row = 0; row < sizes.Length; row++)
                    {
                        target[row < effects ? row : row + residuals] += *share++ * mean;
                    }
                }

                sums[0] = 0;
                for (var row = 0; row < effects; row++)
                {
                    sums[0] += target[row] * target[row];
                }
            }
        }
    }
}
