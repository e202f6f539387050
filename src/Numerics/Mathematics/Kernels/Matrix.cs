namespace Widemean.Numerics.Kernels;

/// <summary>A small dense matrix in row-major order.</summary>
internal sealed record Matrix(int Rows, int Columns, double[] Values)
{
    public Matrix(int rows, int columns)
        : this(rows, columns, new double[checked(rows * columns)])
    {
    }

    public ref double this[int row, int column] => ref Values[(row * Columns) + column];

    /// <summary>A matrix whose every entry the caller will write.</summary>
    public static Matrix Uninitialised(int rows, int columns) => new(rows, columns, MatrixRecycling.Take(checked(rows * columns)));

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

    public void AddToDiagonal(double value)
    {
        for (var index = 0; index < Rows; index++)
        {
            this[index, index] += value;
        }
    }

    /// <summary>The sum of the squared entries of a block.</summary>
    public double SquaredNorm(Range rows, Range columns)
    {
        var (firstRow, height) = rows.GetOffsetAndLength(Rows);
        var sum = 0.0;
        for (var row = firstRow; row < firstRow + height; row++)
        {
            sum += Vectors.Dot(Row(row)[columns], Row(row)[columns]);
        }

        return sum;
    }

    public Matrix Block(Range rows, Range columns)
    {
        var (firstRow, height) = rows.GetOffsetAndLength(Rows);
        var block = Uninitialised(height, columns.GetOffsetAndLength(Columns).Length);
        for (var row = 0; row < height; row++)
        {
            Row(firstRow + row)[columns].CopyTo(block.Row(row));
        }

        return block;
    }

    public unsafe Matrix Transposed()
    {
        var transposed = Uninitialised(Columns, Rows);
        fixed (double* source = Values, target = transposed.Values)
        {
            Movement.Transpose(source, Columns, Rows, Columns, target, Rows);
        }

        return transposed;
    }
}
