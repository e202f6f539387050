using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Widemean.Numerics.Kernels;

/// <summary>
/// Householder's reduction of a symmetric matrix. The matrix is held in reverse order, so that the part still to be reduced always starts
/// on a cache line; each row only up to the vector that holds its diagonal entry. One sweep both applies a reflection and multiplies by the next.
/// </summary>
internal readonly unsafe struct HouseholderReduction(Matrix symmetric, double factor, Tridiagonal reduced) : IKernel
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, ILanes<T>
    {
        var order = symmetric.Rows;
        var padded = AlignedBuffer.RoundUp(order, T.Count);
        var stride = padded + T.Count;
        using var buffer = new AlignedBuffer((5L * stride) + RowStart<T>(padded), zeroed: false);
        double* reflector = buffer.Start, image = reflector + stride, next = image + stride, nextImage = next + stride, dots = nextImage + stride;
        var matrix = dots + stride;
        new Span<double>(reflector, 5 * stride).Clear();
        Pack<T>(matrix, padded);

        // The pending update is A - reflector image' - image reflector'.
        for (var size = order - 1; size >= 0; size--)
        {
            var row = matrix + RowStart<T>(size);
            T byImage = T.Broadcast(-reflector[size]), byReflector = T.Broadcast(-image[size]);
            for (var column = 0; column <= size; column += T.Count)
            {
                T.MultiplyAdd(byImage, T.Load(image + column), T.MultiplyAdd(byReflector, T.Load(reflector + column), T.Load(row + column)))
                    .Store(next + column);
                default(T).Store(nextImage + column);
            }

            reduced.Diagonal[order - 1 - size] = next[size];
            if (size == 0)
            {
                reduced.SquaredCouplings[order - 1] = 0;
                break;
            }

            default(T).Store(next + size);
            var squaredNorm = reduced.SquaredCouplings[order - 1 - size] = SquaredNorm<T>(next, size);
            var norm = Math.CopySign(Math.Sqrt(squaredNorm), next[size - 1]);
            var halfSquare = squaredNorm + (norm * next[size - 1]);
            next[size - 1] += norm;
            UpdateAndMultiply<T>(matrix, size, reflector, image, next, nextImage, dots);

            // Past the size the products are of no use, but they meet only zeros of the next vector.
            T scale = T.Broadcast(halfSquare > 1e-290 ? 1 / Math.Sqrt(halfSquare) : 0), overlap = default;
            for (var column = 0; column < size; column += T.Count)
            {
                T unit = T.Load(next + column) * scale, product = (T.Load(nextImage + column) + T.Load(dots + column)) * scale;
                unit.Store(next + column);
                product.Store(nextImage + column);
                overlap.AddProduct(unit, product);
            }

            var along = T.Broadcast(-overlap.Sum() / 2);
            for (var column = 0; column < size; column += T.Count)
            {
                T.MultiplyAdd(along, T.Load(next + column), T.Load(nextImage + column)).Store(nextImage + column);
            }

            default(T).Store(nextImage + size);
            var spare = reflector;
            reflector = next;
            next = spare;
            spare = image;
            image = nextImage;
            nextImage = spare;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long RowStart<T>(int row)
        where T : struct, ILanes<T>
    {
        long before = row / T.Count;
        return T.Count * (before + 1) * ((T.Count * before / 2) + (row % T.Count));
    }

    // Of a vector padded with zeros.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SquaredNorm<T>(double* vector, int size)
        where T : struct, ILanes<T>
    {
        T sum = default;
        for (var column = 0; column < size; column += T.Count)
        {
            sum.AddProduct(T.Load(vector + column), T.Load(vector + column));
        }

        return sum.Sum();
    }

    // An entry left of the diagonal's vector stands for its mirror image too. That share of the product goes to columns, and the rest to rows.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void UpdateAndMultiply<T>(double* entries, nint size, double* reflector, double* image, double* next, double* ofColumns, double* ofRows)
        where T : struct, ILanes<T>
    {
        for (nint row = 0; row < size; row += 2)
        {
            var diagonal = row & -T.Count;
            var lower = entries + diagonal + T.Count;
            T byImage0 = T.Broadcast(reflector[row]), byReflector0 = T.Broadcast(image[row]), weight0 = T.Broadcast(next[row]);
            T byImage1 = T.Broadcast(reflector[row + 1]), byReflector1 = T.Broadcast(image[row + 1]), weight1 = T.Broadcast(next[row + 1]);
            T sum0 = default, sum1 = default;
            for (nint column = 0; ; column += T.Count)
            {
                T entry0 = T.Load(entries + column), entry1 = T.Load(lower + column), shared = T.Load(reflector + column);
                entry0.SubtractProduct(byReflector0, shared);
                entry1.SubtractProduct(byReflector1, shared);
                shared = T.Load(image + column);
                entry0.SubtractProduct(byImage0, shared);
                entry1.SubtractProduct(byImage1, shared);
                entry0.Store(entries + column);
                entry1.Store(lower + column);
                shared = T.Load(next + column);
                sum0.AddProduct(entry0, shared);
                sum1.AddProduct(entry1, shared);
                if (column == diagonal)
                {
                    break;
                }

                shared = T.Load(ofColumns + column);
                shared.AddProduct(weight0, entry0);
                shared.AddProduct(weight1, entry1);
                shared.Store(ofColumns + column);
            }

            T.Sums(sum0, sum1).Store(ofRows + row);
            entries = lower + diagonal + T.Count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pack<T>(double* target, int padded)
        where T : struct, ILanes<T>
    {
        var order = symmetric.Rows;
        for (var row = 0; row < padded; row++)
        {
            var length = (row & -T.Count) + T.Count;
            default(T).Store(target + length - T.Count);
            if (row < order)
            {
                var reversed = new Span<double>(target, Math.Min(length, order));
                Vectors.Scale(symmetric.Row(order - 1 - row)[^reversed.Length..], factor, reversed);
                reversed.Reverse();
            }
            else
            {
                new Span<double>(target, length).Clear();
            }

            target += length;
        }
    }
}
