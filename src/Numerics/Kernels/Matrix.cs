using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>A small dense matrix in row-major order.</summary>
internal sealed record Matrix(int Rows, int Columns, double[] Values)
{
    public Matrix(int rows, int columns)
        : this(rows, columns, new double[checked(rows * columns)])
    {
    }

    public ref double this[int row, int column] => ref Values[(row * Columns) + column];

    public Span<double> Row(int row) => Values.AsSpan(row * Columns, Columns);

    public RowSet AsRows() => new(Values, Columns, Rows);

    /// <summary>tr(A'B), the sum of the products of matching entries.</summary>
    public double Inner(Matrix other) => Vectors.Dot(Values, other.Values);

    public double Trace()
    {
        var sum = 0.0;
        for (var index = 0; index < Rows; index++)
        {
            sum += this[index, index];
        }

        return sum;
    }

    public Matrix Block(Range rows, Range columns)
    {
        var (firstRow, height) = rows.GetOffsetAndLength(Rows);
        var block = new Matrix(height, columns.GetOffsetAndLength(Columns).Length);
        for (var row = 0; row < height; row++)
        {
            Row(firstRow + row)[columns].CopyTo(block.Row(row));
        }

        return block;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix Transposed()
    {
        var transposed = new double[Values.Length];
        for (var row = 0; row < Rows; row++)
        {
            var source = Row(row);
            for (var column = 0; column < source.Length; column++)
            {
                transposed[(column * Rows) + row] = source[column];
            }
        }

        return new(Columns, Rows, transposed);
    }
}
