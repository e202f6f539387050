using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Widemean.Numerics.Kernels;

/// <summary>
/// Loops over short vectors. They add in an order that depends on the length alone, never on where the vector lies in
/// memory, which TensorPrimitives does not promise and the same-bytes rule needs.
/// </summary>
internal static class Vectors
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    [MethodImpl(Hot)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        right = right[..left.Length];
        var even = Vector<double>.Zero;
        var odd = Vector<double>.Zero;
        var index = 0;
        var step = Vector<double>.Count;
        for (; index + (2 * step) <= left.Length; index += 2 * step)
        {
            even += Load(left, index) * Load(right, index);
            odd += Load(left, index + step) * Load(right, index + step);
        }

        var sum = Vector.Sum(even + odd);
        for (; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }

    /// <summary>The sum of <paramref name="values"/> - <paramref name="origin"/>.</summary>
    [MethodImpl(Hot | MethodImplOptions.AggressiveInlining)]
    public static double Sum(ReadOnlySpan<double> values, double origin = 0)
    {
        var lanes = Vector<double>.Zero;
        var origins = new Vector<double>(origin);
        var index = 0;
        for (; index + Vector<double>.Count <= values.Length; index += Vector<double>.Count)
        {
            lanes += Load(values, index) - origins;
        }

        var sum = Vector.Sum(lanes);
        for (; index < values.Length; index++)
        {
            sum += values[index] - origin;
        }

        return sum;
    }

    /// <summary>Writes (<paramref name="values"/> - <paramref name="origin"/>) - <paramref name="shift"/>, and gives its sum of squares.</summary>
    [MethodImpl(Hot | MethodImplOptions.AggressiveInlining)]
    public static double Centre(ReadOnlySpan<double> values, double origin, double shift, Span<double> destination)
    {
        destination = destination[..values.Length];
        var lanes = Vector<double>.Zero;
        var origins = new Vector<double>(origin);
        var shifts = new Vector<double>(shift);
        var index = 0;
        for (; index + Vector<double>.Count <= values.Length; index += Vector<double>.Count)
        {
            var centred = Load(values, index) - origins - shifts;
            Store(centred, destination, index);
            lanes += centred * centred;
        }

        var squares = Vector.Sum(lanes);
        for (; index < values.Length; index++)
        {
            var centred = destination[index] = values[index] - origin - shift;
            squares += centred * centred;
        }

        return squares;
    }

    [MethodImpl(Hot)]
    public static void Scale(ReadOnlySpan<double> values, double factor, Span<double> destination)
    {
        destination = destination[..values.Length];
        var index = 0;
        for (; index + Vector<double>.Count <= values.Length; index += Vector<double>.Count)
        {
            Store(Load(values, index) * factor, destination, index);
        }

        for (; index < values.Length; index++)
        {
            destination[index] = values[index] * factor;
        }
    }

    /// <summary>Adds <paramref name="factor"/> times <paramref name="values"/> to <paramref name="destination"/>.</summary>
    [MethodImpl(Hot)]
    public static void AddScaled(ReadOnlySpan<double> values, double factor, Span<double> destination)
    {
        destination = destination[..values.Length];
        var index = 0;
        for (; index + Vector<double>.Count <= values.Length; index += Vector<double>.Count)
        {
            Store(Load(destination, index) + (Load(values, index) * factor), destination, index);
        }

        for (; index < values.Length; index++)
        {
            destination[index] += values[index] * factor;
        }
    }

    [MethodImpl(Hot)]
    public static bool AnyNegative(ReadOnlySpan<double> values)
    {
        var lanes = Vector<long>.Zero;
        var index = 0;
        for (; index + Vector<double>.Count <= values.Length; index += Vector<double>.Count)
        {
            lanes |= Vector.LessThan(Load(values, index), Vector<double>.Zero);
        }

        var found = lanes != Vector<long>.Zero;
        for (; index < values.Length; index++)
        {
            found |= values[index] < 0;
        }

        return found;
    }

    [MethodImpl(Hot)]
    public static void Gather(ReadOnlySpan<double> values, ReadOnlySpan<int> indices, Span<double> destination)
    {
        destination = destination[..indices.Length];
        for (var index = 0; index < indices.Length; index++)
        {
            destination[index] = values[indices[index]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Load(ReadOnlySpan<double> values, int index) => Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(Vector<double> lanes, Span<double> destination, int index) =>
        lanes.StoreUnsafe(ref MemoryMarshal.GetReference(destination), (nuint)index);
}
