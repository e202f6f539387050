using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>
/// A symmetric tridiagonal matrix, and the eigenvalue-only solver built on it. Math.NET's Evd always forms eigenvectors
/// and takes a millisecond at 72 x 72, which is too slow to do for each gene set.
/// </summary>
/// <param name="Diagonal">The diagonal.</param>
/// <param name="SquaredCouplings">Entry i is the square of the entry between i and i + 1; the last is zero.</param>
internal sealed record Tridiagonal(double[] Diagonal, double[] SquaredCouplings)
{
    public int Order => Diagonal.Length;

    /// <summary>Reduces a multiple of a symmetric matrix by Householder reflections that leave its first coordinate alone.</summary>
    public static Tridiagonal Of(Matrix symmetric, VectorWidth? width = null, double factor = 1)
    {
        var reduced = new Tridiagonal(MatrixRecycling.Take(symmetric.Rows), MatrixRecycling.Take(symmetric.Rows));
        Lanes.Run(new HouseholderReduction(symmetric, factor, reduced), width);
        return reduced;
    }

    /// <summary>The matrix less <paramref name="shift"/> I.</summary>
    public Tridiagonal Less(double shift)
    {
        var diagonal = MatrixRecycling.Take(Order);
        Vectors.Centre(Diagonal, shift, 0, diagonal);
        return this with { Diagonal = diagonal };
    }

    /// <summary>The matrix without its first row and column.</summary>
    public Tridiagonal Trailing() => new(Diagonal[1..], SquaredCouplings[1..]);

    /// <summary>The first diagonal entry of the inverse of this matrix plus <paramref name="shift"/> I, by a continued fraction.</summary>
    public double FirstOfInverse(double shift)
    {
        var reciprocal = 0.0;
        for (var index = Order - 1; index >= 0; index--)
        {
            reciprocal = 1 / (Diagonal[index] + shift - (SquaredCouplings[index] * reciprocal));
        }

        return reciprocal;
    }

    /// <summary>The eigenvalues, largest first, by the square-root-free QL iteration of Pal, Walker and Kahan.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Eigenvalues()
    {
        double[] values = [.. Diagonal], couplings = [.. SquaredCouplings];
        var negligible = 1e-33 * (Vectors.Dot(values, values) + Vectors.Sum(couplings));
        for (var first = 0; first < Order; first++)
        {
            for (var sweep = 0; couplings[first] > negligible; sweep++)
            {
                if (sweep == 100)
                {
                    throw new ArithmeticException("The eigenvalue iteration did not converge.");
                }

                var last = first + 1;
                while (couplings[last] > negligible)
                {
                    last++;
                }

                Sweep(values.AsSpan(first..(last + 1)), couplings.AsSpan(first..last));
            }
        }

        Array.Sort(values);
        Array.Reverse(values);
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep(Span<double> values, Span<double> couplings)
    {
        // Wilkinson's shift: the eigenvalue of the leading 2 x 2 block that is nearer to its corner.
        var half = (values[1] - values[0]) / 2;
        var shift = values[0] - (couplings[0] / (half + Math.CopySign(Math.Sqrt((half * half) + couplings[0]), half)));
        var cosine2 = 1.0;
        var sine2 = 0.0;
        var gamma = values[^1] - shift;
        var pivot2 = gamma * gamma;
        for (var index = couplings.Length - 1; index >= 0; index--)
        {
            var coupling = couplings[index];
            var previousCosine2 = cosine2;
            var previousGamma = gamma;
            var radius2 = pivot2 + coupling;
            if (index + 1 < couplings.Length)
            {
                couplings[index + 1] = sine2 * radius2;
            }

            cosine2 = pivot2 / radius2;
            sine2 = coupling / radius2;
            gamma = (cosine2 * (values[index] - shift)) - (sine2 * previousGamma);
            values[index + 1] = previousGamma + (values[index] - gamma);
            pivot2 = cosine2 != 0 ? gamma * gamma / cosine2 : previousCosine2 * coupling;
        }

        couplings[0] = sine2 * pivot2;
        values[0] = shift + gamma;
    }
}
