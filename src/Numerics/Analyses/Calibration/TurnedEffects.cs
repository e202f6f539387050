using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Widemean.Numerics.Analyses;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Calibration;

/// <summary>
/// Shuffles without the data. A shuffle leaves the Gram matrix G alone and turns the effect to a unit vector e, so the sum of
/// squares between groups is e'Ge, and the residuals' Gram matrix has squared norm |G|^2 - 2|Ge|^2 + (e'Ge)^2.
/// </summary>
internal sealed class TurnedEffects
{
    // Products of this many effects at a time stay in the cache.
    private const int Chunk = 96;

    private readonly Basis _basis;
    private readonly double[] _logLevels;

    // Each holds an effect in every column.
    private readonly List<Matrix> _chunks = [];
    private readonly double[] _between;
    private readonly double[] _imageSquares;

    public TurnedEffects(Resampling resampling, Basis basis, int first, int count, double[] logLevels)
    {
        _basis = basis;
        _logLevels = logLevels;
        _between = new double[count];
        _imageSquares = new double[count];
        double[] coordinates = new double[basis.Width], effect = new double[basis.Width], turned = new double[basis.Width], signs = new double[basis.Width];
        var sources = new int[basis.Width];
        var squares = new double[basis.Groups.Length + 1];
        coordinates[0] = 1;
        basis.Restore(coordinates, effect);
        for (var replicate = 0; replicate < count; replicate++)
        {
            if (replicate % Chunk == 0)
            {
                _chunks.Add(new(basis.Tested, Math.Min(Chunk, count - replicate)));
            }

            resampling.Draw(first + replicate, basis, sources, signs);
            for (var place = 0; place < sources.Length; place++)
            {
                turned[sources[place]] = signs[place] * effect[place];
            }

            basis.Rotate(turned, coordinates, squares);
            for (var row = 0; row < basis.Tested; row++)
            {
                _chunks[^1][row, replicate % Chunk] = coordinates[row];
            }
        }
    }

    public static bool Serves(Method method, Resampling resampling) =>
        resampling.OnlyTurnsEffect() && (method.LawUnderShuffles is not null || method.PooledForm is not null);

    /// <summary>Counts the rejections of <paramref name="methods"/>, given with their places in <paramref name="counts"/>.</summary>
    public void Count(IEnumerable<(int Index, Method Item)> methods, PreparedBlock set, Counts counts)
    {
        foreach (var sharing in methods.GroupBy(method => method.Item.PooledForm is null ? method.Item.PermutationForm! : GramSummand.Plain))
        {
            var gram = Gram.Of(sharing.Key.Rows(set).Columns(.._basis.Tested));
            var compact = gram.Compact();
            var trace = gram.Trace(..);
            Project(gram, compact);
            foreach (var (index, method) in sharing)
            {
                if (!(trace > 0))
                {
                    counts.Failures[index] += _between.Length;
                }
                else if (method.PooledForm is { } pooled)
                {
                    CountPooled(pooled, trace, compact.Inner(compact), index, counts);
                }
                else
                {
                    CountUnderOneLaw(method.LawUnderShuffles!(gram), trace, index, counts);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Project(Gram gram, Matrix compact)
    {
        // With few features X, G = X'X: then y = Xe gives e'Ge = y'y and |Ge|^2 = y'XX'y.
        var features = gram.HoldsRows ? gram.Stored().Transposed() : null;
        Array.Clear(_between);
        Array.Clear(_imageSquares);
        foreach (var (index, chunk) in _chunks.Index())
        {
            var source = features is null ? chunk : Products.Cross(features.AsRows(), chunk.AsRows());
            var image = Products.Cross(compact.AsRows(), source.AsRows());
            var between = _between.AsSpan(index * Chunk, chunk.Columns);
            var imageSquares = _imageSquares.AsSpan(index * Chunk, chunk.Columns);
            for (var row = 0; row < image.Rows; row++)
            {
                TensorPrimitives.MultiplyAdd(source.Row(row), (features is null ? image : source).Row(row), between, between);
                TensorPrimitives.MultiplyAdd(image.Row(row), (features is null ? image : source).Row(row), imageSquares, imageSquares);
            }
        }
    }

    private void CountPooled(IPooledTest method, double trace, double squaredNorm, int index, Counts counts)
    {
        var df = (double)_basis.ResidualDf;
        for (var replicate = 0; replicate < _between.Length; replicate++)
        {
            var between = _between[replicate];
            var pooled = new PooledTraces(df, (trace - between) / df, (squaredNorm - (2 * _imageSquares[replicate]) + (between * between)) / (df * df));
            var isTestable = trace - between > 1e-12 * trace && pooled.UnbiasedTraceOfSquare > 0 && pooled.UnbiasedSquareOfTrace > 0;
            counts.Record(index, replicate, Replication.LogP(isTestable ? method.Finish(between, 1, pooled) : null), _logLevels);
        }
    }

    // The tail falls as the statistic rises, so it is computed only for a statistic that the tails known so far do not settle.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountUnderOneLaw(NullLaw law, double trace, int index, Counts counts)
    {
        var highestKept = new double[_logLevels.Length];
        var lowestRejected = Array.ConvertAll(_logLevels, _ => double.PositiveInfinity);
        for (var replicate = 0; replicate < _between.Length; replicate++)
        {
            var statistic = _between[replicate] / trace;
            for (var level = 0; level < _logLevels.Length; level++)
            {
                if (statistic > highestKept[level] && statistic < lowestRejected[level] && !TrySettle(statistic))
                {
                    counts.Failures[index]++;
                    break;
                }

                counts.Rejections[index][level][replicate] += statistic >= lowestRejected[level] ? 1 : 0;
            }
        }

        bool TrySettle(double statistic)
        {
            var logP = law.LogTail(statistic);
            for (var level = 0; level < _logLevels.Length; level++)
            {
                lowestRejected[level] = logP <= _logLevels[level] ? Math.Min(lowestRejected[level], statistic) : lowestRejected[level];
                highestKept[level] = logP > _logLevels[level] ? Math.Max(highestKept[level], statistic) : highestKept[level];
            }

            return !double.IsNaN(logP);
        }
    }
}
