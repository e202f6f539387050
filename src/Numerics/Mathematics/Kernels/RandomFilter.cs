using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Widemean.Numerics.Kernels;

/// <summary>
/// Circular convolution of <see cref="Width"/> series at once, by a Fourier transform whose lanes are the series. The kernel is
/// real, so four series ride in the real parts and four in the imaginary ones. The spectrum stays in bit-reversed order.
/// Math.NET transforms one series at a time, without vectors.
/// </summary>
internal sealed class RandomFilter
{
    public const int Width = 8;

    private readonly Complex[] _turns;
    private readonly Complex[] _gains;

    /// <param name="kernel">The weights by lag; its length is a power of two.</param>
    /// <param name="root">Whether to filter by the square root of the kernel's spectrum, which makes the kernel the autocovariance.</param>
    public RandomFilter(double[] kernel, bool root)
    {
        Length = kernel.Length;
        _turns = [.. Enumerable.Range(0, Length / 2).Select(step => Complex.FromPolarCoordinates(1, -2 * Math.PI * step / Length))];
        var points = Array.ConvertAll(kernel, weight => new Point(Vector256.Create(weight), default));
        Forward(points);
        _gains = Array.ConvertAll(points, point => (root ? Math.Sqrt(Math.Max(point.Real[0], 0)) : new Complex(point.Real[0], point.Imaginary[0])) / Length);
    }

    public int Length { get; }

    /// <summary>row = <paramref name="keep"/> row + <paramref name="weight"/> other. Rows are too short for a library call to pay.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Blend(Span<double> row, double keep, ReadOnlySpan<double> other, double weight)
    {
        var wide = MemoryMarshal.Cast<double, Vector<double>>(row);
        var wideOther = MemoryMarshal.Cast<double, Vector<double>>(other)[..wide.Length];
        var wideKeep = new Vector<double>(keep);
        var wideWeight = new Vector<double>(weight);
        for (var index = 0; index < wide.Length; index++)
        {
            wide[index] = (wide[index] * wideKeep) + (wideOther[index] * wideWeight);
        }

        for (var index = wide.Length * Vector<double>.Count; index < row.Length; index++)
        {
            row[index] = (row[index] * keep) + (other[index] * weight);
        }
    }

    /// <summary>Filters <see cref="Length"/> rows of <see cref="Width"/> values in place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Span<double> rows)
    {
        var points = MemoryMarshal.Cast<double, Point>(rows)[..Length];
        Forward(points);
        for (var index = 0; index < points.Length; index++)
        {
            points[index] = points[index].Times(_gains[index].Real, _gains[index].Imaginary);
        }

        for (var half = 1; half < Length; half *= 2)
        {
            var stride = Length / (2 * half);
            for (var start = 0; start < Length; start += 2 * half)
            {
                for (var step = 0; step < half; step++)
                {
                    ref Point low = ref points[start + step], high = ref points[start + step + half];
                    var turned = high.Times(_turns[step * stride].Real, -_turns[step * stride].Imaginary);
                    high = new(low.Real - turned.Real, low.Imaginary - turned.Imaginary);
                    low = new(low.Real + turned.Real, low.Imaginary + turned.Imaginary);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(Span<Point> points)
    {
        for (var half = Length / 2; half >= 1; half /= 2)
        {
            var stride = Length / (2 * half);
            for (var start = 0; start < Length; start += 2 * half)
            {
                for (var step = 0; step < half; step++)
                {
                    ref Point low = ref points[start + step], high = ref points[start + step + half];
                    var difference = new Point(low.Real - high.Real, low.Imaginary - high.Imaginary);
                    low = new(low.Real + high.Real, low.Imaginary + high.Imaginary);
                    high = difference.Times(_turns[step * stride].Real, _turns[step * stride].Imaginary);
                }
            }
        }
    }

    private readonly record struct Point(Vector256<double> Real, Vector256<double> Imaginary)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Point Times(double real, double imaginary) => new((Real * real) - (Imaginary * imaginary), (Real * imaginary) + (Imaginary * real));
    }
}
