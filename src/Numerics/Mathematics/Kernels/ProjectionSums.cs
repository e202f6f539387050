using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>Gives consecutive features, which need to last only until the next call.</summary>
internal delegate RowSet FeatureSource(int first, int count);

/// <summary>For each set of features and each direction, the sum of the squared inner products of its features with the direction.</summary>
internal sealed unsafe class ProjectionSums : IKernel, IDisposable
{
    // The products of this many features with one strip of directions stay in the second-level cache while the sets pick from them.
    public const int ChunkOfFeatures = 2400;
    private const int WidestStrip = 24;
    private const int SetsAhead = 12;

    private readonly int _features;
    private readonly FeatureSource _source;
    private readonly int[][] _sets;
    private readonly RowSet _directions;
    private readonly CancellationToken _cancellation;

    // Strip after strip of directions, and within a strip set after set.
    private readonly AlignedBuffer _sums;
    private int _strip;

    private ProjectionSums(int features, FeatureSource source, int[][] sets, RowSet directions, CancellationToken cancellation)
    {
        _features = features;
        _source = source;
        _sets = sets;
        _directions = directions;
        _cancellation = cancellation;
        _sums = new((long)sets.Length * AlignedBuffer.RoundUp(directions.Count, WidestStrip));
    }

    /// <summary>Computes the sums. The members of each set must ascend.</summary>
    public static ProjectionSums Compute(
        int features, FeatureSource source, int[][] sets, RowSet directions, CancellationToken cancellation, VectorWidth? width = null)
    {
        var sums = new ProjectionSums(features, source, sets, directions, cancellation);
        try
        {
            Lanes.Run(sums, width);
            return sums;
        }
        catch
        {
            sums.Dispose();
            throw;
        }
    }

    /// <summary>Writes one set's sum for every direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyTo(int set, Span<double> sums)
    {
        for (var first = 0; first < _directions.Count; first += _strip)
        {
            new Span<double>(
                _sums.Start + ((long)first * _sets.Length) + ((long)set * _strip), Math.Min(_strip, _directions.Count - first)).CopyTo(sums[first..]);
        }
    }

    public void Dispose() => _sums.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void IKernel.Run<T>()
    {
        var depth = _directions.Width;
        var strip = _strip = Panel<T>.StripWidth;
        using var left = new Panel<T>(Math.Min(ChunkOfFeatures, _features), depth);
        using var right = new Panel<T>(_directions.Count, depth);
        using var products = new AlignedBuffer((long)left.PaddedColumns * strip, zeroed: false);
        right.FillTransposed(_directions);
        using var chunked = new ChunkedSets(_sets, _features, ChunkOfFeatures);
        for (var start = 0; start < _features; start += ChunkOfFeatures)
        {
            var count = Math.Min(ChunkOfFeatures, _features - start);
            left.FillTransposed(_source(start, count));
            for (var first = 0; first < _directions.Count; first += strip)
            {
                _cancellation.ThrowIfCancellationRequested();
                for (var feature = 0; feature < count; feature += T.TileRows)
                {
                    Tile<T>.Multiply(left.At(feature), right.At(first), strip, depth, products.Start + ((long)feature * strip), strip, add: false);
                }

                AddSquares<T>(products.Start, chunked, start / ChunkOfFeatures, _sums.Start + ((long)first * _sets.Length));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddSquares<T>(double* products, ChunkedSets sets, int chunk, double* sums)
        where T : struct, ILanes<T>
    {
        var pieces = sets.Pieces(chunk);
        fixed (ushort* places = sets.Places(chunk))
        {
            var place = places;
            for (var piece = 0; piece < pieces.Length; piece++)
            {
                Movement.Prefetch(sums + ((long)pieces[Math.Min(piece + SetsAhead, pieces.Length - 1)].Set * 3 * T.Count), 3 * T.Count);
                T first = default, second = default, third = default;
                for (var end = place + pieces[piece].Members; place < end; place++)
                {
                    var row = products + ((nint)(*place) * 3 * T.Count);
                    T a = T.Load(row), b = T.Load(row + T.Count), c = T.Load(row + (2 * T.Count));
                    first = T.MultiplyAdd(a, a, first);
                    second = T.MultiplyAdd(b, b, second);
                    third = T.MultiplyAdd(c, c, third);
                }

                var totals = sums + ((long)pieces[piece].Set * 3 * T.Count);
                (first + T.Load(totals)).Store(totals);
                (second + T.Load(totals + T.Count)).Store(totals + T.Count);
                (third + T.Load(totals + (2 * T.Count))).Store(totals + (2 * T.Count));
            }
        }
    }
}
