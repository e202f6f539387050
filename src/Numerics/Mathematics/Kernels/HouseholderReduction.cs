using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>
/// Householder's reduction of a symmetric matrix. The matrix is held in reverse order, so that the part still to be reduced
/// always starts on a cache line, and one sweep both applies a reflection and multiplies by the next.
/// </summary>
internal readonly unsafe struct HouseholderReduction(Matrix symmetric, double factor, Tridiagonal reduced) : IKernel
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<T>()
        where T : struct, ILanes<T>
    {
        var order = symmetric.Rows;
        var stride = AlignedBuffer.RoundUp(order, 2 * T.Count) + T.Count;
        using var buffer = new AlignedBuffer((long)(order + 4) * stride);
        double* reflector = buffer.Start, image = reflector + stride, next = image + stride, nextImage = next + stride, matrix = nextImage + stride;
        for (var row = 0; row < order; row++)
        {
            var target = new Span<double>(matrix + ((long)(order - 1 - row) * stride), order);
            Vectors.Scale(symmetric.Row(row), factor, target);
            target.Reverse();
        }

        // The pending update is A - reflector image' - image reflector'.
        for (var size = order - 1; size >= 0; size--)
        {
            var row = matrix + ((long)size * stride);
            T byImage = T.Broadcast(-reflector[size]), byReflector = T.Broadcast(-image[size]);
            for (var column = 0; column <= size; column += T.Count)
            {
                T.MultiplyAdd(byImage, T.Load(image + column), T.MultiplyAdd(byReflector, T.Load(reflector + column), T.Load(row + column)))
                    .Store(next + column);
            }

            reduced.Diagonal[order - 1 - size] = next[size];
            if (size == 0)
            {
                break;
            }

            var vector = new Span<double>(next, size);
            var squaredNorm = reduced.SquaredCouplings[order - 1 - size] = Vectors.Dot(vector, vector);
            var norm = Math.CopySign(Math.Sqrt(squaredNorm), vector[^1]);
            var halfSquare = squaredNorm + (norm * vector[^1]);
            vector[^1] += norm;
            Vectors.Scale(vector, halfSquare > 1e-290 ? 1 / Math.Sqrt(halfSquare) : 0, vector);

            UpdateAndMultiply<T>(matrix, stride, size, reflector, image, next, nextImage);
            var product = new Span<double>(nextImage, size);
            Vectors.AddScaled(vector, -Vectors.Dot(vector, product) / 2, product);
            new Span<double>(next + size, stride - size).Clear();
            new Span<double>(nextImage + size, stride - size).Clear();
            var spare = reflector;
            reflector = next;
            next = spare;
            spare = image;
            image = nextImage;
            nextImage = spare;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void UpdateAndMultiply<T>(double* matrix, int stride, int size, double* reflector, double* image, double* next, double* product)
        where T : struct, ILanes<T>
    {
        for (var column = 0; column < size; column += 2 * T.Count)
        {
            T zero = default, sum0 = default, sum1 = default;
            T reflector0 = zero - T.Load(reflector + column), reflector1 = zero - T.Load(reflector + column + T.Count);
            T image0 = zero - T.Load(image + column), image1 = zero - T.Load(image + column + T.Count);
            var entries = matrix + column;
            for (var row = 0; row < size; row++, entries += stride)
            {
                T byImage = T.Broadcast(reflector[row]), byReflector = T.Broadcast(image[row]), weight = T.Broadcast(next[row]);
                var entry0 = T.MultiplyAdd(byImage, image0, T.MultiplyAdd(byReflector, reflector0, T.Load(entries)));
                var entry1 = T.MultiplyAdd(byImage, image1, T.MultiplyAdd(byReflector, reflector1, T.Load(entries + T.Count)));
                entry0.Store(entries);
                entry1.Store(entries + T.Count);
                sum0 = T.MultiplyAdd(weight, entry0, sum0);
                sum1 = T.MultiplyAdd(weight, entry1, sum1);
            }

            sum0.Store(product + column);
            sum1.Store(product + column + T.Count);
        }
    }
}
