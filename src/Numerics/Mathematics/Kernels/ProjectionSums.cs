using System.Numerics;
using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>Gives a row for each of some features, which need to last only until the next call.</summary>
internal delegate RowSet FeatureSource(int[] features);

/// <summary>
/// Bounds, for each set of features and each direction, on the sum of the squared inner products of its features with the direction.
/// The sums are formed in single precision, which halves their time; the bounds allow for the worst case of its rounding.
/// </summary>
internal sealed unsafe class ProjectionSums : IKernel, IDisposable
{
    // The products of this many features with one strip of directions stay in the second-level cache while the sets pick from them.
    public const int ChunkOfFeatures = 2400;
    public const int WidestStrip = 64;
    private const int SetsAhead = 8;

    // An inner product is added up in runs of this many terms, so that its error hardly grows with its length.
    private const int Run = 96;
    private const double Rounding = 1.01 / (1 << 24);

    // The largest trace is scaled to this, far from overflow; what underflows is then less than the floor for each feature.
    private const double ScaledTrace = 1e30;
    private const double Floor = 1e-30;

    private readonly int _features;
    private readonly FeatureSource _source;
    private readonly int[][] _sets;
    private readonly (double Relative, double Absolute)[] _errors;
    private readonly RowSet _directions;
    private readonly CancellationToken _cancellation;
    private readonly double _unit;

    // Strip after strip of directions, and within a strip set after set.
    private readonly AlignedBuffer _sums;
    private int _strip;

    private ProjectionSums(int features, FeatureSource source, int[][] sets, double[] traces, RowSet directions, CancellationToken cancellation)
    {
        _features = features;
        _source = source;
        _sets = sets;
        _directions = directions;
        _cancellation = cancellation;
        _unit = Math.Max(traces.Max(), 1e-270) / ScaledTrace;
        var longest = Enumerable.Range(0, directions.Count).Max(row => Vectors.Dot(directions[row], directions[row]) * directions.Scale(row) * directions.Scale(row));
        _errors = [.. sets.Select((members, set) => Error(members.Length, traces[set] * longest))];
        _sums = new((long)sets.Length * AlignedBuffer.RoundUp(directions.Count, WidestStrip) / 2);
    }

    /// <summary>Computes the sums. The members of each set must ascend.</summary>
    /// <param name="features">How many there are.</param>
    /// <param name="source">Their rows.</param>
    /// <param name="sets">The members of each set.</param>
    /// <param name="traces">For each set, the sum of its rows' squared lengths.</param>
    /// <param name="directions">One in each row.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <param name="width">The vectors' width; by default the processor's.</param>
    public static ProjectionSums Compute(
        int features, FeatureSource source, int[][] sets, double[] traces, RowSet directions, CancellationToken cancellation, VectorWidth? width = null)
    {
        var sums = new ProjectionSums(features, source, sets, traces, directions, cancellation);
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

    /// <summary>Writes the bounds on one set's sum for every direction, into spans whose length is a multiple of <see cref="WidestStrip"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Bound(int set, Span<double> low, Span<double> high)
    {
        var (relative, margin) = _errors[set];
        Vector<double> less = new(_unit * (1 - relative)), more = new(_unit * (1 + relative)), absolute = new(margin);
        for (var first = 0; first < _directions.Count; first += _strip)
        {
            var sums = (float*)_sums.Start + ((long)first * _sets.Length) + ((long)set * _strip);
            Movement.Prefetch((double*)(sums + _strip), _strip / 2);
            for (var at = 0; at < _strip; at += Vector<float>.Count)
            {
                Vector.Widen(Vector.Load(sums + at), out var lower, out var upper);
                ((lower * less) - absolute).CopyTo(low[(first + at)..]);
                ((upper * less) - absolute).CopyTo(low[(first + at + Vector<double>.Count)..]);
                ((lower * more) + absolute).CopyTo(high[(first + at)..]);
                ((upper * more) + absolute).CopyTo(high[(first + at + Vector<double>.Count)..]);
            }
        }
    }

    public double AtMost(int set, int direction)
    {
        var within = direction % _strip;
        var sum = ((float*)_sums.Start)[((long)(direction - within) * _sets.Length) + ((long)set * _strip) + within];
        return (sum * (_unit * (1 + _errors[set].Relative))) + _errors[set].Absolute;
    }

    public void Dispose() => _sums.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void IKernel.Run<T>()
    {
        var (depth, strip) = (_directions.Width, _strip = 8 * T.Count);
        var rows = AlignedBuffer.RoundUp(Math.Min(ChunkOfFeatures, _features), SingleTile.Rows);
        using var left = new AlignedBuffer((long)rows * depth / 2);
        using var right = InStrips(_directions, strip);
        using var products = new AlignedBuffer((long)rows * strip / 2, zeroed: false);
        using var chunked = new ChunkedSets(_sets, _features, ChunkOfFeatures);
        for (var start = 0; start < _features; start += ChunkOfFeatures)
        {
            var count = Math.Min(ChunkOfFeatures, _features - start);
            Narrow(_source([.. Enumerable.Range(start, count)]), (float*)left.Start);
            for (var first = 0; first < _directions.Count; first += strip)
            {
                _cancellation.ThrowIfCancellationRequested();
                Multiply<T>((float*)left.Start, count, right.Start + ((long)first * depth / 2), depth, products.Start);
                AddSquares<T>(products.Start, chunked, start / ChunkOfFeatures, _sums.Start + ((long)first * _sets.Length / 2));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static AlignedBuffer InStrips(in RowSet directions, int strip)
    {
        var strips = new AlignedBuffer((long)AlignedBuffer.RoundUp(directions.Count, strip) * directions.Width / 2);
        for (var direction = 0; direction < directions.Count; direction++)
        {
            var target = (float*)strips.Start + ((long)(direction / strip) * strip * directions.Width) + (direction % strip);
            foreach (var value in directions[direction])
            {
                *target = (float)(value * directions.Scale(direction));
                target += strip;
            }
        }

        return strips;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply<T>(float* left, int rows, double* right, int depth, double* products)
        where T : struct, ILanes<T>
    {
        for (var first = 0; first < depth; first += Run)
        {
            var terms = Math.Min(Run, depth - first);
            var strip = right + ((long)first * 4 * T.Count);
            for (var row = 0; row < rows; row += SingleTile.Rows)
            {
                var source = left + ((long)row * depth) + first;
                var target = products + (row * 4 * T.Count);
                SingleTile.Multiply<T>(source, depth, strip, terms, target, add: first > 0);
                SingleTile.Multiply<T>(source, depth, strip + (2 * T.Count), terms, target + (2 * T.Count), add: first > 0);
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
                var later = sums + ((long)pieces[Math.Min(piece + SetsAhead, pieces.Length - 1)].Set * 4 * T.Count);
                Movement.Prefetch(later, 4 * T.Count);
                T first = default, second = default, third = default, fourth = default;
                for (var end = place + pieces[piece].Members; place < end; place++)
                {
                    var row = products + ((nint)(*place) * 4 * T.Count);
                    T a = T.Load(row), b = T.Load(row + T.Count), c = T.Load(row + (2 * T.Count)), d = T.Load(row + (3 * T.Count));
                    first.AddSingleProduct(a, a);
                    second.AddSingleProduct(b, b);
                    third.AddSingleProduct(c, c);
                    fourth.AddSingleProduct(d, d);
                }

                var totals = sums + ((long)pieces[piece].Set * 4 * T.Count);
                SingleTile.AddTo(totals, first);
                SingleTile.AddTo(totals + T.Count, second);
                SingleTile.AddTo(totals + (2 * T.Count), third);
                SingleTile.AddTo(totals + (3 * T.Count), fourth);
            }
        }
    }

    // A product errs by at most e |x|, so the root of a sum S by e sqrt(trace); and 2 sqrt(S trace) <= S sqrt(n) + trace / sqrt(n).
    private (double Relative, double Absolute) Error(int members, double trace)
    {
        var root = Math.Sqrt(_directions.Width);
        var ofProduct = (Math.Min(_directions.Width, Run) + (_directions.Width / Run) + 3) * Rounding;
        var ofSum = (Math.Min(members, ChunkOfFeatures) + (_features / ChunkOfFeatures) + 3) * Rounding;
        return ((ofProduct * root * (1 + ofSum)) + ofSum, (ofProduct * trace * ((1 / root) + ofProduct)) + (members * Floor * _unit));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Narrow(in RowSet rows, float* target)
    {
        var toUnits = 1 / Math.Sqrt(_unit);
        for (var row = 0; row < rows.Count; row++, target += rows.Width)
        {
            var (scale, at) = (rows.Scale(row) * toUnits, 0);
            fixed (double* values = rows[row])
            {
                for (; at + Vector<float>.Count <= rows.Width; at += Vector<float>.Count)
                {
                    Vector.Narrow(Vector.Load(values + at) * scale, Vector.Load(values + at + Vector<double>.Count) * scale).Store(target + at);
                }

                for (; at < rows.Width; at++)
                {
                    target[at] = (float)(values[at] * scale);
                }
            }
        }
    }
}
