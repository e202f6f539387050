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
        RowCross,
    }

    /// <summary>X'X: the sum of each row's outer product with itself.</summary>
    public static Matrix Gram(RowSet rows, VectorWidth? width = null) => Multiply(rows, rows, Form.Gram, rows.Width, rows.Width, rows.Count, width);

    /// <summary>A'B, for two sets of as many rows.</summary>
    public static Matrix Cross(RowSet left, RowSet right, VectorWidth? width = null) =>
        Multiply(left, right, Form.Cross, left.Width, right.Width, left.Count, width);

    /// <summary>XX': the inner products of the rows.</summary>
    public static Matrix RowGram(RowSet rows, VectorWidth? width = null) => Multiply(rows, rows, Form.RowGram, rows.Count, rows.Count, rows.Width, width);

    /// <summary>AB': the inner products of each row of one set with each of the other.</summary>
    public static Matrix RowCross(RowSet left, RowSet right, VectorWidth? width = null) =>
        Multiply(left, right, Form.RowCross, left.Count, right.Count, left.Width, width);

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
        private const int Narrow = 96;

        // So many columns of the left panel stay in the second-level cache while the right one passes by.
        private const int Band = 120;

        private bool IsSymmetric => form is Form.Gram or Form.RowGram;

        private bool IsOfRows => form is Form.RowGram or Form.RowCross;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            // A narrow panel should stay in the first-level cache; a wide one should spare passes over the sums.
            var depth = Math.Min(terms, product.Columns <= Narrow ? 48 : 256);
            using var rightPanel = new Panel<T>(product.Columns, depth);
            using var ownPanel = new Panel<T>(IsSymmetric ? 0 : product.Rows, depth);
            var leftPanel = IsSymmetric ? rightPanel : ownPanel;
            using var sums = new AlignedBuffer((long)leftPanel.PaddedColumns * rightPanel.PaddedColumns, zeroed: false);
            for (var first = 0; first < terms; first += depth)
            {
                var count = Math.Min(depth, terms - first);

                // Narrow rows that lie side by side need no packing, but for the last: a tile reads past a row's end.
                if (form == Form.Gram && right is { Picked: null, Scales: null, Stride: <= Narrow }
                    && (long)(terms - first - count) * right.Stride >= Strips<T>.Width)
                {
                    fixed (double* values = right[first])
                    {
                        var rows = new Strips<T>(values, Strips<T>.Width, right.Stride);
                        AddPanels(rows, rows, first, count, sums.Start);
                    }

                    continue;
                }

                Fill(rightPanel, right, first, count);
                if (!IsSymmetric)
                {
                    Fill(leftPanel, left, first, count);
                }

                AddPanels(leftPanel.Strips, rightPanel.Strips, first, count, sums.Start);
            }

            CopyOut(sums.Start, rightPanel.PaddedColumns);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Fill<T>(in Panel<T> panel, in RowSet rows, int first, int count)
            where T : struct, ILanes<T>
        {
            if (IsOfRows)
            {
                panel.FillTransposed(rows.Columns(first..(first + count)));
            }
            else
            {
                panel.Fill(rows, first, count);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddPanels<T>(Strips<T> leftPanel, Strips<T> rightPanel, int first, int count, double* sums)
            where T : struct, ILanes<T>
        {
            var (rows, columns, symmetric, next) = (product.Rows, product.Columns, IsSymmetric, right);
            var stride = AlignedBuffer.RoundUp(columns, Strips<T>.Width);

            // While a narrow panel is multiplied, each tile fetches a row of the next.
            var (fetched, wanted) = (first + count, IsOfRows || columns > Narrow ? 0 : Math.Min(first + (2 * count), terms));
            var idle = new TilePass(count, rightPanel.Step, stride, AheadStep: 0, Adds: first > 0);
            var fetching = idle with { AheadStep = Math.Min(64, (((columns + 8) * sizeof(double) * 4) / count) + 1) };
            fixed (double* values = next.Values)
            {
                for (var band = 0; band < rows; band += Band)
                {
                    var end = Math.Min(band + Band, rows);
                    for (var column = 0; column < (symmetric ? end : columns); column += Strips<T>.Width)
                    {
                        var row = symmetric ? Math.Max(band, column) : band;
                        double* source = leftPanel.At(row), strip = rightPanel.At(column), target = sums + ((long)row * stride) + column;
                        if (symmetric && row == column && T.TileRows == T.Count && row + T.Count < end)
                        {
                            Tile<T>.MultiplyCorner(strip, target, (byte*)target, idle);
                            row += 2 * T.Count;
                            source += 2 * T.Count;
                            target += 2 * T.Count * stride;
                        }

                        for (var last = row - (row % Strips<T>.Width); row < end; source += leftPanel.Between - Strips<T>.Width)
                        {
                            for (last = Math.Min(last + Strips<T>.Width, end); row < last; row += T.TileRows)
                            {
                                if (columns > Narrow)
                                {
                                    Tile<T>.Prefetch(target, stride);
                                }

                                ref var pass = ref fetched < wanted ? ref fetching : ref idle;
                                var ahead = fetched < wanted ? values + next.Offset(fetched++) : target;
                                var width = (symmetric ? Math.Min(row + T.TileRows, columns) : columns) - column;
                                Tile<T>.Multiply(source, strip, width, target, (byte*)ahead, pass);
                                source += T.TileRows;
                                target += T.TileRows * stride;
                            }
                        }
                    }
                }
            }

            for (; fetched < wanted; fetched++)
            {
                Movement.Prefetch(right[fetched]);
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
                    new Span<double>(sums + (row * stride), IsSymmetric ? row + 1 : product.Columns).CopyTo(product.Row(row));
                    for (var column = row & ~7; IsSymmetric && column < row; column++)
                    {
                        product[column, row] = product[row, column];
                    }

                    if (IsSymmetric && row % 8 == 0)
                    {
                        Movement.Transpose(sums + (row * stride), stride, Math.Min(8, product.Rows - row), row, target + row, product.Columns);
                    }
                }
            }
        }
    }
}
