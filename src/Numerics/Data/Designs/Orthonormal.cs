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
}
