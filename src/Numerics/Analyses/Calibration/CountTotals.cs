using System.Numerics.Tensors;

namespace Widemean.Numerics.Calibration;

/// <summary>
/// Adds up parts that come range by range, with all batches of sets in turn. Sets overlap, so replicates and not tests are
/// independent: each replicate's count over all sets is squared when its range is complete.
/// </summary>
internal sealed class CountTotals(int methods, int levels, int sets, int batches)
{
    private readonly double[,] _squares = new double[methods, levels];
    private int[][][] _range = [];
    private long _replicates;
    private int _parts;

    public long[,] Rejections { get; } = new long[methods, levels];

    public long[] Failures { get; } = new long[methods];

    public long[][] Histograms { get; } = [.. Enumerable.Range(0, methods).Select(_ => new long[PHistogram.Bins])];

    public long Tests => _replicates * sets;

    public void Add(Counts counts)
    {
        var opens = _parts % batches == 0;
        var closes = ++_parts % batches == 0;
        _range = opens ? Counts.Empty(methods, levels, counts.Rejections[0][0].Length, withHistograms: false).Rejections : _range;
        _replicates += closes ? _range[0][0].Length : 0;
        TensorPrimitives.Add<long>(Failures, counts.Failures, Failures);
        for (var method = 0; method < methods; method++)
        {
            var histogram = Histograms[method].AsSpan(0, counts.Histograms[method].Length);
            TensorPrimitives.Add(histogram, counts.Histograms[method], histogram);
            for (var level = 0; level < levels; level++)
            {
                var byReplicate = _range[method][level];
                TensorPrimitives.Add<int>(byReplicate, counts.Rejections[method][level], byReplicate);
                foreach (var count in closes ? byReplicate : [])
                {
                    Rejections[method, level] += count;
                    _squares[method, level] += (double)count * count;
                }
            }
        }
    }

    public double StandardError(int method, int level) =>
        Math.Sqrt(Math.Max(0, _squares[method, level] - (Math.Pow(Rejections[method, level], 2) / _replicates))) / Tests;
}
