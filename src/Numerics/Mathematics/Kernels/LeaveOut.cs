using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>What leaving out centred values takes from a variance: Squares times the sum of their squares, and Sum times the square of their sum.</summary>
internal readonly record struct Downdate(double Squares, double Sum);

/// <summary>
/// Inner products in which each feature is divided by its variance without the samples involved. The rows hold deviations
/// from the group mean, scaled so that the full variance is one; a feature adds nothing where the leave-out one is below 1e-9.
/// </summary>
internal static unsafe class LeaveOut
{
    public const double LeastVariance = 1e-9;

    /// <summary>For each four samples a, b, c, d of one group, adds (a - b)'(c - d) and (a - d)'(b - c) to two sums.</summary>
    public readonly ref struct Quadruples(SampleMajorChunk chunk, int baseRow, Downdate downdate, int[] tuples, Span<double> sums) : IKernel
    {
        private readonly Span<double> _sums = sums;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            T bySquares = T.Broadcast(-downdate.Squares), bySum = T.Broadcast(-downdate.Sum), least = T.Broadcast(LeastVariance), one = T.Broadcast(1);
            var variances = chunk.Row(baseRow);
            nint features = chunk.Features;
            for (var tuple = 0; tuple < tuples.Length / 4; tuple++)
            {
                double* rowA = chunk.Row(tuples[4 * tuple]), rowB = chunk.Row(tuples[(4 * tuple)
                    + 1]), rowC = chunk.Row(tuples[(4 * tuple) + 2]), rowD = chunk.Row(tuples[(4 * tuple) + 3]);
                T first = default, second = default;
                for (nint at = 0; at < features; at += T.Count)
                {
                    T a = T.Load(rowA + at), b = T.Load(rowB + at), c = T.Load(rowC + at), d = T.Load(rowD + at);
                    var sum = a + b + (c + d);
                    var squares = T.MultiplyAdd(a, a, b * b) + T.MultiplyAdd(c, c, d * d);
                    var weight = T.QuotientOrZero(one, T.MultiplyAdd(bySum * sum, sum, T.MultiplyAdd(bySquares, squares, T.Load(variances + at))), least);
                    first = T.MultiplyAdd((a - b) * (c - d), weight, first);
                    second = T.MultiplyAdd((a - d) * (b - c), weight, second);
                }

                _sums[2 * tuple] += first.Sum();
                _sums[(2 * tuple) + 1] += second.Sum();
            }
        }
    }

    /// <summary>For each two samples a, b of one group and c, d of the other, adds (a - b)'(c - d) to a sum.</summary>
    public readonly ref struct CrossPairs(
        SampleMajorChunk chunk, int baseRow, Downdate firstGroup, Downdate secondGroup, int[] tuples, Span<double> sums) : IKernel
    {
        private readonly Span<double> _sums = sums;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            // Many tuples in a row share a and b, whose part is kept: their difference, and the variance without them.
            using var kept = new AlignedBuffer(2 * SampleMajorChunk.Capacity, zeroed: false);
            double* gaps = kept.Start, variances = gaps + SampleMajorChunk.Capacity;
            T bySum = BySum<T>(secondGroup), byGap = ByGap<T>(secondGroup), least = T.Broadcast(LeastVariance);
            nint features = chunk.Features;
            for (var next = 0; next < tuples.Length; next += 4)
            {
                if (next == 0 || tuples[next] != tuples[next - 4] || tuples[next + 1] != tuples[next - 3])
                {
                    KeepFirstPair<T>(chunk.Row(tuples[next]), chunk.Row(tuples[next + 1]), gaps, variances);
                }

                double* rowC = chunk.Row(tuples[next + 2]), rowD = chunk.Row(tuples[next + 3]);
                T product = default;
                for (nint at = 0; at < features; at += T.Count)
                {
                    T c = T.Load(rowC + at), d = T.Load(rowD + at), sum = c + d, gap = c - d;
                    var variance = T.MultiplyAdd(bySum * sum, sum, T.MultiplyAdd(byGap * gap, gap, T.Load(variances + at)));
                    product += T.QuotientOrZero(gap * T.Load(gaps + at), variance, least);
                }

                _sums[next / 4] += product.Sum();
            }
        }

        // a^2 + b^2 = ((a + b)^2 + (a - b)^2) / 2, and the difference is needed anyway.
        private static T BySum<T>(Downdate downdate)
            where T : struct, ILanes<T> => T.Broadcast(-downdate.Sum - (downdate.Squares / 2));

        private static T ByGap<T>(Downdate downdate)
            where T : struct, ILanes<T> => T.Broadcast(-downdate.Squares / 2);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void KeepFirstPair<T>(double* rowA, double* rowB, double* gaps, double* variances)
            where T : struct, ILanes<T>
        {
            T bySum = BySum<T>(firstGroup), byGap = ByGap<T>(firstGroup);
            var whole = chunk.Row(baseRow);
            for (nint at = 0, features = chunk.Features; at < features; at += T.Count)
            {
                T a = T.Load(rowA + at), b = T.Load(rowB + at), sum = a + b, gap = a - b;
                gap.Store(gaps + at);
                T.MultiplyAdd(bySum * sum, sum, T.MultiplyAdd(byGap * gap, gap, T.Load(whole + at))).Store(variances + at);
            }
        }
    }

    /// <summary>The samples of one group in a chunk, and the row of their mean.</summary>
    public readonly record struct Members(int First, int Count, int MeanRow);

    /// <summary>
    /// For each pair x, y within or between groups, adds x'y, x'(y - m_y) and y'(x - m_x) to three sums, where m is the mean of
    /// the group without the pair. The base row holds the pooled sum of squares, which is divided by <paramref name="divisor"/>.
    /// </summary>
    public readonly ref struct Pairs(SampleMajorChunk chunk, int baseRow, double divisor, Members left, Members right, Span<double> sums) : IKernel
    {
        private readonly Span<double> _sums = sums;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            var within = left == right;
            T ownX = T.Broadcast(1 + (1.0 / (left.Count - (within ? 2 : 1)))), ownY = T.Broadcast(1 + (1.0 / (right.Count - (within ? 2 : 1))));
            T other = T.Broadcast(within ? 1.0 / (left.Count - 2) : 0), least = T.Broadcast(LeastVariance * divisor);
            double* squares = chunk.Row(baseRow), meanX = chunk.Row(left.MeanRow), meanY = chunk.Row(right.MeanRow);
            var next = 0;
            for (var i = 0; i < left.Count; i++)
            {
                for (var j = within ? i + 1 : 0; j < right.Count; j++)
                {
                    double* rowX = chunk.Row(left.First + i), rowY = chunk.Row(right.First + j);
                    T product = default, forward = default, backward = default;
                    for (var at = 0; at < chunk.Features; at += T.Count)
                    {
                        T x = T.Load(rowX + at), y = T.Load(rowY + at);
                        T gapX = T.MultiplyAdd(ownX, x, other * y), gapY = T.MultiplyAdd(ownY, y, other * x);
                        var weight = T.QuotientOrZero(T.Broadcast(1), T.Load(squares + at) - T.MultiplyAdd(x, gapX, y * gapY), least);
                        T weightedX = (x + T.Load(meanX + at)) * weight, wholeY = y + T.Load(meanY + at);
                        product = T.MultiplyAdd(weightedX, wholeY, product);
                        forward = T.MultiplyAdd(weightedX, gapY, forward);
                        backward = T.MultiplyAdd(wholeY * weight, gapX, backward);
                    }

                    _sums[next++] += divisor * product.Sum();
                    _sums[next++] += divisor * forward.Sum();
                    _sums[next++] += divisor * backward.Sum();
                }
            }
        }
    }
}
