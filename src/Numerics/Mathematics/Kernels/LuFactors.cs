using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>PA = LU of a small square matrix, with partial pivoting. Math.NET's cannot solve the transposed system from the same factors.</summary>
internal sealed class LuFactors
{
    private readonly Matrix _factors;
    private readonly int[] _rows;

    /// <summary>Overwrites <paramref name="matrix"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LuFactors(Matrix matrix)
    {
        _factors = matrix;
        _rows = [.. Enumerable.Range(0, matrix.Rows)];
        var spare = new double[matrix.Columns];
        for (var step = 0; step < matrix.Rows; step++)
        {
            var pivot = step;
            for (var row = step + 1; row < matrix.Rows; row++)
            {
                pivot = Math.Abs(matrix[row, step]) > Math.Abs(matrix[pivot, step]) ? row : pivot;
            }

            (_rows[step], _rows[pivot]) = (_rows[pivot], _rows[step]);
            matrix.Row(pivot).CopyTo(spare);
            matrix.Row(step).CopyTo(matrix.Row(pivot));
            spare.CopyTo(matrix.Row(step));
            for (var row = step + 1; row < matrix.Rows; row++)
            {
                matrix[row, step] /= matrix[step, step];
                Vectors.AddScaled(matrix.Row(step)[(step + 1)..], -matrix[row, step], matrix.Row(row)[(step + 1)..]);
            }
        }
    }

    /// <summary>The x with Ax = <paramref name="right"/>.</summary>
    public double[] Solve(double[] right)
    {
        var x = Array.ConvertAll(_rows, row => right[row]);
        for (var row = 0; row < x.Length; row++)
        {
            x[row] -= Vectors.Dot(_factors.Row(row)[..row], x);
        }

        for (var row = x.Length - 1; row >= 0; row--)
        {
            x[row] = (x[row] - Vectors.Dot(_factors.Row(row)[(row + 1)..], x.AsSpan(row + 1))) / _factors[row, row];
        }

        return x;
    }

    /// <summary>All columns are solved at once, a row at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix Inverse()
    {
        var inverse = new Matrix(_rows.Length, _rows.Length);
        for (var row = 0; row < inverse.Rows; row++)
        {
            inverse[row, _rows[row]] = 1;
            for (var above = 0; above < row; above++)
            {
                Vectors.AddScaled(inverse.Row(above), -_factors[row, above], inverse.Row(row));
            }
        }

        for (var row = inverse.Rows - 1; row >= 0; row--)
        {
            for (var below = row + 1; below < inverse.Rows; below++)
            {
                Vectors.AddScaled(inverse.Row(below), -_factors[row, below], inverse.Row(row));
            }

            Vectors.Scale(inverse.Row(row), 1 / _factors[row, row], inverse.Row(row));
        }

        return inverse;
    }

    /// <summary>The x with A'x = <paramref name="right"/>, which it overwrites.</summary>
    public double[] SolveTransposed(double[] right)
    {
        for (var row = 0; row < right.Length; row++)
        {
            right[row] /= _factors[row, row];
            Vectors.AddScaled(_factors.Row(row)[(row + 1)..], -right[row], right.AsSpan(row + 1));
        }

        var x = new double[right.Length];
        for (var row = right.Length - 1; row >= 0; row--)
        {
            x[_rows[row]] = right[row];
            Vectors.AddScaled(_factors.Row(row)[..row], -right[row], right);
        }

        return x;
    }
}
