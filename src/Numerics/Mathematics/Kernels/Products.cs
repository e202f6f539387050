using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>Matrix products. Written by hand because Math.NET's managed product is some fifty times slower.</summary>
internal static class Products
{
    private enum Form
    {
        Gram,
        RowGram,
        Cross,
    }

    /// <summary>X'X: the sum of each row's outer product with itself.</summary>
    public static Matrix Gram(RowSet rows, VectorWidth? width = null) => Multiply(rows, rows, Form.Gram, rows.Width, rows.Width, rows.Count, width);

    /// <summary>A'B, for two sets of as many rows.</summary>
    public static Matrix Cross(RowSet left, RowSet right, VectorWidth? width = null) =>
        Multiply(left, right, Form.Cross, left.Width, right.Width, left.Count, width);

    /// <summary>XX': the inner products of the rows.</summary>
    public static Matrix RowGram(RowSet rows, VectorWidth? width = null) => Multiply(rows, rows, Form.RowGram, rows.Count, rows.Count, rows.Width, width);

    private static Matrix Multiply(RowSet left, RowSet right, Form form, int rows, int columns, int terms, VectorWidth? width)
    {
        if (terms == 0)
        {
            return new(rows, columns);
        }

        var product = Matrix.Uninitialised(rows, columns);
        Lanes.Run(new Kernel(left, right, form, terms, product), width);
        return product;
    }

    private readonly unsafe struct Kernel(RowSet left, RowSet right, Form form, int terms, Matrix product) : IKernel
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            // A narrow panel should stay in the first-level cache; a wide one should spare passes over the sums.
            var depth = Math.Min(terms, product.Columns <= 96 ? 64 : 192);
            var symmetric = form != Form.Cross;
            using var rightPanel = new Panel<T>(product.Columns, depth);
            using var ownPanel = new Panel<T>(symmetric ? 0 : product.Rows, depth);
            var leftPanel = symmetric ? rightPanel : ownPanel;
            var stride = rightPanel.PaddedColumns;
            using var sums = new AlignedBuffer((long)leftPanel.PaddedColumns * stride, zeroed: false);

            // The next panel's rows are fetched a few after each tile, so that memory and arithmetic work at once.
            var fetchedPerTile = 1 + (int)(2.0 * depth * T.TileRows * Panel<T>.StripWidth / (product.Rows + Panel<T>.StripWidth) / (stride + 1));
            for (var first = 0; first < terms; first += depth)
            {
                var count = Math.Min(depth, terms - first);
                Fill(leftPanel, rightPanel, first, count);
                var fetched = first + count;
                var wanted = form == Form.RowGram ? 0 : Math.Min(first + count + depth, terms);
                for (var column = 0; column < product.Columns; column += Panel<T>.StripWidth)
                {
                    for (var row = symmetric ? column : 0; row < product.Rows; row += T.TileRows)
                    {
                        for (var until = Math.Min(fetched + fetchedPerTile, wanted); fetched < until; fetched++)
                        {
                            Movement.Prefetch(right[fetched]);
                        }

                        var columns = (symmetric ? Math.Min(row + T.TileRows, product.Columns) : product.Columns) - column;
                        var target = sums.Start + ((long)row * stride) + column;
                        Tile<T>.Multiply(leftPanel.At(row), rightPanel.At(column), columns, count, target, stride, add: first > 0);
                    }
                }
            }

            CopyOut(sums.Start, stride);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Fill<T>(Panel<T> leftPanel, Panel<T> rightPanel, int first, int count)
            where T : struct, ILanes<T>
        {
            if (form == Form.RowGram)
            {
                rightPanel.FillTransposed(right.Columns(first..(first + count)));
                return;
            }

            rightPanel.Fill(right, first, count);
            if (form == Form.Cross)
            {
                leftPanel.Fill(left, first, count);
            }
        }

        // Of a symmetric product only the lower triangle was computed; it is mirrored eight rows at a time.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void CopyOut(double* sums, nint stride)
        {
            fixed (double* target = product.Values)
            {
                for (var row = 0; row < product.Rows; row++)
                {
                    new Span<double>(sums + (row * stride), form == Form.Cross ? product.Columns : row + 1).CopyTo(product.Row(row));
                    for (var column = row & ~7; form != Form.Cross && column < row; column++)
                    {
                        product[column, row] = product[row, column];
                    }

                    if (form != Form.Cross && row % 8 == 0)
                    {
                        Movement.Transpose(sums + (row * stride), stride, Math.Min(8, product.Rows - row), row, target + row, product.Columns);
                    }
                }
            }
        }
    }
}
