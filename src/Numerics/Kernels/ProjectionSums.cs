using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>For each set of features and each direction, the sum of the squared inner products of its features with the direction.</summary>
internal readonly unsafe struct ProjectionSums(RowSet features, int[][] sets, RowSet directions, Matrix sums, CancellationToken cancellation) : IKernel
{
    public static Matrix Compute(RowSet features, int[][] sets, RowSet directions, CancellationToken cancellation, VectorWidth? width = null)
    {
        var sums = new Matrix(sets.Length, directions.Count);
        Lanes.Run(new ProjectionSums(features, sets, directions, sums, cancellation), width);
        return sums;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, ILanes<T>
    {
        var (depth, strip) = (directions.Width, Panel<T>.StripWidth);
        using var left = new Panel<T>(features.Count, depth);
        using var right = new Panel<T>(directions.Count, depth);
        using var products = new AlignedBuffer((left.PaddedColumns + 1L) * strip, zeroed: false);
        left.FillTransposed(features);
        right.FillTransposed(directions);
        var totals = products.Start + ((long)left.PaddedColumns * strip);
        for (var first = 0; first < directions.Count; first += strip)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var feature = 0; feature < features.Count; feature += T.TileRows)
            {
                Tile<T>.Multiply(left.At(feature), right.At(first), strip, depth, products.Start + ((long)feature * strip), strip, add: false);
            }

            for (var set = 0; set < sets.Length; set++)
            {
                SumSquares<T>(products.Start, sets[set], totals);
                new Span<double>(totals, Math.Min(strip, directions.Count - first)).CopyTo(sums.Row(set)[first..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SumSquares<T>(double* products, int[] members, double* totals)
        where T : struct, ILanes<T>
    {
        T first = default, second = default, third = default;
        foreach (var member in members)
        {
            var row = products + ((long)member * 3 * T.Count);
            T a = T.Load(row), b = T.Load(row + T.Count), c = T.Load(row + (2 * T.Count));
            first = T.MultiplyAdd(a, a, first);
            second = T.MultiplyAdd(b, b, second);
            third = T.MultiplyAdd(c, c, third);
        }

        first.Store(totals);
        second.Store(totals + T.Count);
        third.Store(totals + (2 * T.Count));
    }
}
