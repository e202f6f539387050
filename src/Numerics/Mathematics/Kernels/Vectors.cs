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

    /// <summary>Adds each row, scaled and then times its weight, to <paramref name="destination"/>; four at a time, which spares passes over it.</summary>
    [MethodImpl(Hot)]
    public static void AddRows(in RowSet rows, double[]? weights, double commonWeight, Span<double> destination)
    {
        destination = destination[..rows.Width];
        var row = 0;
        for (; row + 4 <= rows.Count; row += 4)
        {
            ReadOnlySpan<double> a = rows[row], b = rows[row + 1], c = rows[row + 2], d = rows[row + 3];
            double ofA = Factor(rows, row), ofB = Factor(rows, row + 1), ofC = Factor(rows, row + 2), ofD = Factor(rows, row + 3);
            var index = 0;
            for (; index + Vector<double>.Count <= destination.Length; index += Vector<double>.Count)
            {
                var sum = Load(destination, index) + (Load(a, index) * ofA) + (Load(b, index) * ofB) + (Load(c, index) * ofC) + (Load(d, index) * ofD);
                Store(sum, destination, index);
            }

            for (; index < destination.Length; index++)
            {
                destination[index] = destination[index] + (a[index] * ofA) + (b[index] * ofB) + (c[index] * ofC) + (d[index] * ofD);
            }
        }

        for (; row < rows.Count; row++)
        {
            AddScaled(rows[row], Factor(rows, row), destination);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        double Factor(in RowSet rows, int row) => rows.Scale(row) * (weights is null ? commonWeight : weights[row]);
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
    public static int CountAtLeast(ReadOnlySpan<double> values, double least)
    {
        var lanes = Vector<long>.Zero;
        var index = 0;
        for (; index + Vector<double>.Count <= values.Length; index += Vector<double>.Count)
        {
            lanes -= Vector.GreaterThanOrEqual(Load(values, index), new(least));
        }

        var count = (int)Vector.Sum(lanes);
        for (; index < values.Length; index++)
        {
            count += values[index] >= least ? 1 : 0;
        }

        return count;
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
