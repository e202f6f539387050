using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>Cholesky's factorisation of a matrix that may be singular, which Math.NET's refuses.</summary>
internal static class Cholesky
{
    /// <summary>Overwrites a positive semi-definite A with the lower triangle L of A = LL'. A dependent row gets a column of zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Factor(Matrix symmetric)
    {
        var reciprocals = new double[symmetric.Rows];
        for (var index = 0; index < symmetric.Rows; index++)
        {
            var row = symmetric.Row(index);
            for (var column = 0; column < index; column++)
            {
                row[column] = (row[column] - Vectors.Dot(row[..column], symmetric.Row(column))) * reciprocals[column];
            }

            var pivot = row[index] - Vectors.Dot(row[..index], row);
            row[index] = pivot > 1e-10 * row[index] ? Math.Sqrt(pivot) : 0;
            reciprocals[index] = row[index] > 0 ? 1 / row[index] : 0;
            row[(index + 1)..].Clear();
        }
    }
}
