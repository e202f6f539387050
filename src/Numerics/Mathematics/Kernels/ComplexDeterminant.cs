using System.Numerics;
using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>sqrt(det(I - 2sA) / det(I - 2cA)) for a tridiagonal A at several complex s at once, on the branch that is 1 at s = c.</summary>
internal static class ComplexDeterminant
{
    /// <param name="matrix">A.</param>
    /// <param name="reciprocalPivots">One over each pivot of I - 2cA, taken from the last row up.</param>
    /// <param name="points">The values of s, with real part c; a multiple of eight.</param>
    /// <param name="roots">Where the square roots go; one that overflows is not finite.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SquareRoots(Tridiagonal matrix, ReadOnlySpan<double> reciprocalPivots, ReadOnlySpan<Complex> points, Span<Complex> roots)
    {
        Span<double> lanes = stackalloc double[Vector<double>.Count];
        for (var first = 0; first < points.Length; first += lanes.Length)
        {
            for (var lane = 0; lane < lanes.Length; lane++)
            {
                lanes[lane] = 2 * points[first + lane].Imaginary;
            }

            Vector<double> real = new(2 * points[first].Real), imaginary = new(lanes);
            Vector<double> squareReal = (real * real) - (imaginary * imaginary), squareImaginary = 2 * real * imaginary;
            Vector<double> inverseReal = default, inverseImaginary = default, productReal = Vector<double>.One, productImaginary = default, crossings = default;
            for (var index = matrix.Order - 1; index >= 0; index--)
            {
                var diagonal = matrix.Diagonal[index];
                var coupling = matrix.SquaredCouplings[index];
                var pivotReal = Vector<double>.One - (real * diagonal) - (((squareReal * inverseReal) - (squareImaginary * inverseImaginary)) * coupling);
                var pivotImaginary = -(imaginary * diagonal) - (((squareReal * inverseImaginary) + (squareImaginary * inverseReal)) * coupling);
                var scale = Vector<double>.One / ((pivotReal * pivotReal) + (pivotImaginary * pivotImaginary));
                inverseReal = pivotReal * scale;
                inverseImaginary = -pivotImaginary * scale;

                // A pivot turns the product by less than half a circle. If it turns it out of the half-plane that the
                // pivot itself lies in, the product has crossed the negative axis, and its root changes sign.
                var nextImaginary = ((productReal * pivotImaginary) + (productImaginary * pivotReal)) * reciprocalPivots[index];
                productReal = ((productReal * pivotReal) - (productImaginary * pivotImaginary)) * reciprocalPivots[index];
                crossings ^= Vector.AndNot(productImaginary ^ nextImaginary, productImaginary ^ pivotImaginary);
                productImaginary = nextImaginary;
            }

            for (var lane = 0; lane < lanes.Length; lane++)
            {
                var root = Complex.Sqrt(new(productReal[lane], productImaginary[lane]));
                roots[first + lane] = double.IsNegative(crossings[lane]) ? -root : root;
            }
        }
    }
}
