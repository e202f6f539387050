using System.Numerics;
using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>sqrt(det(I - 2sA) / det(I - 2cA)) for a tridiagonal A at several complex s at once, on the branch that is 1 at s = c.</summary>
internal static class ComplexDeterminant
{
    /// <param name="matrix">A.</param>
    /// <param name="reciprocalPivots">One over each pivot of I - 2cA, taken from the last row up.</param>
    /// <param name="points">The values of s, with real part c; a multiple of eight.</param>
    /// <param name="roots">Where the square roots go; one over about 1e77 is not finite.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SquareRoots(Tridiagonal matrix, ReadOnlySpan<double> reciprocalPivots, ReadOnlySpan<Complex> points, Span<Complex> roots)
    {
        // Each pivot waits for a division by the one before, so two groups of points take turns.
        for (var first = 0; first < points.Length; first += 2 * Vector<double>.Count)
        {
            var next = Math.Min(first + Vector<double>.Count, points.Length - Vector<double>.Count);
            Recurrence one = new(points[first..]), other = new(points[next..]);
            for (var index = matrix.Order - 1; index >= 0; index--)
            {
                Vector<double> diagonal = new(matrix.Diagonal[index]), coupling = new(matrix.SquaredCouplings[index]), scale = new(reciprocalPivots[index]);
                one.Step(diagonal, coupling, scale);
                other.Step(diagonal, coupling, scale);
            }

            one.Write(roots[first..]);
            other.Write(roots[next..]);
        }
    }

    private struct Recurrence
    {
        private readonly Vector<double> _real;
        private readonly Vector<double> _imaginary;
        private readonly Vector<double> _squareReal;
        private readonly Vector<double> _squareImaginary;
        private Vector<double> _pivotReal;
        private Vector<double> _pivotImaginary;
        private Vector<double> _overNorm;
        private Vector<double> _productReal;
        private Vector<double> _productImaginary;
        private Vector<double> _crossings;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Recurrence(ReadOnlySpan<Complex> points)
        {
            _real = new(2 * points[0].Real);
            _imaginary = 2 * ImaginaryParts(points);
            _squareReal = (_real * _real) - (_imaginary * _imaginary);
            _squareImaginary = 2 * _real * _imaginary;
            _productReal = Vector<double>.One;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Step(Vector<double> diagonal, Vector<double> coupling, Vector<double> reciprocalPivot)
        {
            // The division is put off to the last, so that the products need not wait for it.
            var coupledReal = ((_squareReal * _pivotReal) + (_squareImaginary * _pivotImaginary)) * coupling;
            var coupledImaginary = ((_squareImaginary * _pivotReal) - (_squareReal * _pivotImaginary)) * coupling;
            var pivotReal = _pivotReal = Vector.MultiplyAddEstimate(-coupledReal, _overNorm, Vector<double>.One - (_real * diagonal));
            var pivotImaginary = _pivotImaginary = Vector.MultiplyAddEstimate(-coupledImaginary, _overNorm, -(_imaginary * diagonal));
            _overNorm = Vector<double>.One / Vector.MultiplyAddEstimate(pivotReal, pivotReal, pivotImaginary * pivotImaginary);

            // A pivot turns the product by less than half a circle. If it turns it out of the half-plane that the
            // pivot itself lies in, the product has crossed the negative axis, and its root changes sign.
            var nextImaginary = ((_productReal * pivotImaginary) + (_productImaginary * pivotReal)) * reciprocalPivot;
            _productReal = ((_productReal * pivotReal) - (_productImaginary * pivotImaginary)) * reciprocalPivot;
            _crossings ^= Vector.AndNot(_productImaginary ^ nextImaginary, _productImaginary ^ pivotImaginary);
            _productImaginary = nextImaginary;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Write(Span<Complex> roots) => WriteRoots(_productReal, _productImaginary, _crossings, roots);

        private static Vector<double> ImaginaryParts(ReadOnlySpan<Complex> points)
        {
            Span<double> lanes = stackalloc double[Vector<double>.Count];
            for (var lane = 0; lane < lanes.Length; lane++)
            {
                lanes[lane] = points[lane].Imaginary;
            }

            return new(lanes);
        }

        private static void WriteRoots(Vector<double> real, Vector<double> imaginary, Vector<double> crossings, Span<Complex> roots)
        {
            // The larger part of the root comes first, so that nothing cancels. The modulus is at least one.
            var larger = Vector.SquareRoot((Vector.SquareRoot((real * real) + (imaginary * imaginary)) + Vector.Abs(real)) / 2);
            var smaller = Vector.Abs(imaginary) / (2 * larger);
            var (isLeft, signs) = (Vector.LessThan(real, Vector<double>.Zero), new Vector<double>(-0.0));
            var rootReal = Vector.ConditionalSelect(isLeft, smaller, larger) ^ (crossings & signs);
            var rootImaginary = Vector.ConditionalSelect(isLeft, larger, smaller) ^ ((crossings ^ imaginary) & signs);
            for (var lane = 0; lane < Vector<double>.Count; lane++)
            {
                roots[lane] = new(rootReal[lane], rootImaginary[lane]);
            }
        }
    }
}
