using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Designs;

/// <summary>Gram-Schmidt, done twice so that the result is orthogonal to rounding.</summary>
internal static class Orthonormal
{
    /// <summary>What is left of <paramref name="vector"/> off the span of <paramref name="basis"/>, and its length; null if nothing is.</summary>
    public static (double[] Direction, double Length)? Remainder(IReadOnlyList<double[]> basis, double[] vector)
    {
        double[] rest = [.. vector];
        for (var pass = 0; pass < 2; pass++)
        {
            foreach (var direction in basis)
            {
                Vectors.AddScaled(direction, -Vectors.Dot(direction, rest), rest);
            }
        }

        var length = Math.Sqrt(Vectors.Dot(rest, rest));
        if (!(length > 1e-9 * Math.Sqrt(Vectors.Dot(vector, vector))))
        {
            return null;
        }

        Vectors.Scale(rest, 1 / length, rest);
        return (rest, length);
    }

    /// <summary>Adds the new direction of <paramref name="vector"/> to <paramref name="basis"/>, if it has one.</summary>
    public static bool TryExtend(List<double[]> basis, double[] vector)
    {
        var remainder = Remainder(basis, vector);
        if (remainder is { Direction: var direction })
        {
            basis.Add(direction);
        }

        return remainder is not null;
    }

    /// <summary>The new directions of <paramref name="vectors"/> off the span of <paramref name="basis"/>, each with the length that was left.</summary>
    public static List<(double[] Direction, double Length)> Beyond(IEnumerable<double[]> basis, IEnumerable<double[]> vectors)
    {
        List<double[]> grown = [.. basis];
        var found = new List<(double[], double)>();
        foreach (var vector in vectors)
        {
            if (Remainder(grown, vector) is { } remainder)
            {
                grown.Add(remainder.Direction);
                found.Add(remainder);
            }
        }

        return found;
    }

    /// <summary>A basis of parts of unit vectors. What is tiny beside a whole vector is rounding, however it compares with its part.</summary>
    public static double[][] SpanOfParts(IEnumerable<double[]> parts)
    {
        var basis = new List<double[]>();
        foreach (var part in parts)
        {
            if (Remainder(basis, part) is { Length: > 1e-7 } remainder)
            {
                basis.Add(remainder.Direction);
            }
        }

        return [.. basis];
    }
}
