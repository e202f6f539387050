using System.Numerics;
using System.Runtime.CompilerServices;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Sampling;

namespace Widemean.Numerics.Permutation;

/// <summary>
/// Arrangements that walk on a landscape. Each keeps H d for each matrix H and arranged column d, so that trying a step takes constant
/// time, and only taking one costs a pass over the observations.
/// </summary>
internal sealed unsafe class Walkers
{
    private readonly Landscape _landscape;
    private readonly Walk _walk;
    private readonly int[] _arrangements;
    private readonly Matrix _gradients;
    private readonly Matrix _terms;

    /// <summary>Draws each uniformly from all arrangements.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Walkers(Landscape landscape, int count, RandomStream random)
    {
        _landscape = landscape;
        _walk = landscape.Walk;
        var (stride, columns) = (_walk.Stride, _walk.Weights.Rows);
        var starts = _walk.Starts with { Seed = (long)random.NextUInt64() };
        var directions = new Matrix(count * columns, stride);
        _arrangements = new int[count * stride];
        for (var walker = 0; walker < count; walker++)
        {
            var arrangement = starts.At(walker);
            arrangement.CopyTo(_arrangements, walker * stride);
            _arrangements[(walker * stride) + _walk.Places] = _walk.Places;
            for (var column = 0; column < columns; column++)
            {
                Arrangements.Scatter(arrangement, _walk.Weights.Row(column), directions.Row((walker * columns) + column));
            }
        }

        _gradients = new(count, landscape.Terms * stride);
        _terms = new(count, landscape.Terms);
        for (var form = 0; form < landscape.Forms.Length; form++)
        {
            var products = Products.Cross(directions.Transposed().AsRows(), landscape.Forms[form].AsRows());
            for (var row = 0; row < products.Rows; row++)
            {
                var (walker, term) = (row / columns, (form * columns) + (row % columns));
                products.Row(row).CopyTo(_gradients.Row(walker)[(term * stride)..]);
                _terms[walker, term] = Vectors.Dot(products.Row(row), directions.Row(row));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Score(int walker) => _terms.Columns == 1 ? _terms.Values[walker] : _landscape.Score(_terms.Row(walker));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Copy(int source, int target)
    {
        Array.Copy(_arrangements, source * _walk.Stride, _arrangements, target * _walk.Stride, _walk.Stride);
        _gradients.Row(source).CopyTo(_gradients.Row(target));
        _terms.Row(source).CopyTo(_terms.Row(target));
    }

    /// <summary>Tries random steps, takes those that keep the score at <paramref name="least"/> or above, and says how many it took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Move(int walker, double least, int tries, RandomStream random)
    {
        var (count, columns, stride, flips) = (_terms.Columns, _walk.Weights.Rows, _walk.Stride, _walk.Starts.Flips);
        var choices = (ulong)_walk.Steps.Length;
        var tried = stackalloc double[count];
        var taken = 0;
        fixed (Walk.Step* steps = _walk.Steps)
        fixed (int* arrangement = &_arrangements[walker * stride])
        fixed (double* weights = _walk.Weights.Values, gradients = _gradients.Row(walker), terms = _terms.Row(walker))
        fixed (double* first = _landscape.Forms[0].Values, last = _landscape.Forms[^1].Values)
        {
            for (; tries > 0; tries--)
            {
                // Each step undoes itself, so the walk is fair even though this draw is not exactly uniform.
                var step = steps[((random.NextUInt64() >> 32) * choices) >> 32];
                int place = step.Place, other = step.Other;
                int from = flips ? place : arrangement[place], to = arrangement[other];
                var factor = !flips ? 1.0 : 2 + (4 * (arrangement[place] >> 31));
                tried[0] = terms[0] + Change(first, gradients, stride, from, to, factor * (weights[other] - weights[place]));
                for (var term = 1; term < count; term++)
                {
                    var column = weights + ((term < columns ? term : term - columns) * stride);
                    var shift = factor * (column[other] - column[place]);
                    tried[term] = terms[term] + Change(term < columns ? first : last, gradients + (term * stride), stride, from, to, shift);
                }

                if ((count == 1 ? tried[0] : _landscape.Score(new(tried, count))) < least)
                {
                    continue;
                }

                for (var term = 0; term < count; term++)
                {
                    var form = term < columns ? first : last;
                    var column = weights + ((term < columns ? term : term - columns) * stride);
                    AddDifference(form + (from * stride), form + (to * stride), factor * (column[other] - column[place]), gradients + (term * stride), stride);
                    terms[term] = tried[term];
                }

                (arrangement[place], arrangement[other]) = flips ? (~arrangement[place], to) : (to, from);
                taken++;
            }
        }

        return taken;
    }

    // What d'Hd gains when observation `from` gains this much weight, and observation `to` loses it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Change(double* form, double* gradient, int stride, int from, int to, double shift) =>
        shift * ((2 * (gradient[from] - gradient[to])) + (shift * (form[from * (stride + 1)] + form[to * (stride + 1)] - (2 * form[(from * stride) + to]))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddDifference(double* left, double* right, double factor, double* sum, int length)
    {
        var factors = new Vector<double>(factor);
        for (nint index = 0; index < length; index += Vector<double>.Count)
        {
            (Vector.Load(sum + index) + (factors * (Vector.Load(left + index) - Vector.Load(right + index)))).Store(sum + index);
        }
    }
}
