using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>Matrix products. Written by hand because Math.NET's managed product is some fifty times slower.</summary>
internal static class Products
{
    /// <summary>X'X: the sum of each row's outer product with itself.</summary>
    public static Matrix Gram(RowSet rows, VectorWidth? width = null) => Multiply(rows, rows, symmetric: true, width);

    /// <summary>A'B, for two sets of as many rows.</summary>
    public static Matrix Cross(RowSet left, RowSet right, VectorWidth? width = null) => Multiply(left, right, symmetric: false, width);

    private static Matrix Multiply(RowSet left, RowSet right, bool symmetric, VectorWidth? width)
    {
        var product = new Matrix(left.Width, right.Width);
        if (left.Count > 0)
        {
            Lanes.Run(new Kernel(left, right, symmetric, product), width);
        }

        return product;
    }

    private readonly unsafe struct Kernel(RowSet left, RowSet right, bool symmetric, Matrix product) : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            // A narrow panel should stay in the first-level cache; a wide one should spare passes over the sums.
            var depth = Math.Min(left.Count, right.Width <= 96 ? 64 : 192);
            using var rightPanel = new Panel<T>(right.Width, depth);
            using var ownPanel = new Panel<T>(symmetric ? 0 : left.Width, depth);
            var leftPanel = symmetric ? rightPanel : ownPanel;
            var stride = rightPanel.PaddedColumns;
            using var sums = new AlignedBuffer((long)leftPanel.PaddedColumns * stride, zeroed: false);
            for (var first = 0; first < left.Count; first += depth)
            {
                var count = Math.Min(depth, left.Count - first);
                rightPanel.Fill(right, first, count);
                if (!symmetric)
                {
                    leftPanel.Fill(left, first, count);
                }

                for (var column = 0; column < right.Width; column += Panel<T>.StripWidth)
                {
                    for (var row = symmetric ? column : 0; row < left.Width; row += T.TileRows)
                    {
                        var columns = (symmetric ? Math.Min(row + T.TileRows, right.Width) : right.Width) - column;
                        var target = sums.Start + ((long)row * stride) + column;
                        Tile<T>.Multiply(leftPanel.At(row), rightPanel.At(column), columns, count, target, stride, add: first > 0);
                    }
                }
            }

            CopyOut(sums.Start, stride);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void CopyOut(double* sums, long stride)
        {
            for (var row = 0; row < product.Rows; row++)
            {
                var target = product.Row(row);
                var computed = symmetric ? row + 1 : target.Length;
                new Span<double>(sums + (row * stride), computed).CopyTo(target);
                for (var column = computed; column < target.Length; column++)
                {
                    target[column] = sums[(column * stride) + row];
                }
            }
        }
    }
}
