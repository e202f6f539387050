using System.Buffers;
using System.Runtime.CompilerServices;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Enrichment;

/// <summary>
/// The background's Gram matrix B for many samples, where an m x m eigenproblem a set is too slow. B is kept exactly on a Krylov space
/// that starts at the effects and holds its strong directions. Off that space it is a level plus a rest E, of which a set needs
/// only the part along its own Gram matrix S, and the size of what remains. The spectrum of S - B then has the right first two
/// moments, and costs a problem of the set's size.
/// </summary>
/// <param name="Directions">Orthonormal rows that span the space; the first are the effects.</param>
/// <param name="Kept">B in these directions.</param>
/// <param name="Level">The mean eigenvalue of B off them.</param>
/// <param name="RestSquares">tr E^2.</param>
internal sealed record BackgroundSketch(Matrix Directions, Matrix Kept, double Level, double RestSquares)
{
    /// <summary>Up to this many dimensions, every set is computed exactly.</summary>
    public const int MostExactDimensions = 256;

    /// <summary>The effects must all lie in the space that is kept.</summary>
    public const int MostEffects = Rank;

    public const int Rank = 48;

    public static bool Serves(int dimensions, int size) => dimensions > MostExactDimensions && 4L * (size + Rank) <= 3L * dimensions;

    public static int Order(int size) => size + Rank;

    /// <summary>The sketch, and the rest E.</summary>
    public static (BackgroundSketch Sketch, Matrix Remainder) Of(Matrix gram, int effects)
    {
        var dimensions = gram.Rows;
        var space = new KrylovSpace(dimensions, effects, Rank);
        while (space.Extend() is { } direction)
        {
            space.AddImage([.. Enumerable.Range(0, dimensions).Select(row => Vectors.Dot(gram.Row(row), direction))]);
        }

        var directions = space.Directions();
        var kept = space.Kept();
        var level = (gram.Trace() - kept.Trace()) / (dimensions - Rank);
        var excess = kept with { Values = [.. kept.Values] };
        excess.AddToDiagonal(-level);
        var remainder = Products.Cross(directions.AsRows(), Products.Cross(excess.AsRows(), directions.AsRows()).AsRows());
        Vectors.Scale(remainder.Values, -1, remainder.Values);
        Vectors.AddScaled(gram.Values, 1, remainder.Values);
        remainder.AddToDiagonal(-level);
        return (new(directions, kept, level, remainder.Inner(remainder)), remainder);
    }

    /// <summary>S - B for S = the Gram matrix of <paramref name="rows"/>, given tr(S E).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ExcessGram Excess(RowSet rows, double alongRest)
    {
        // The Cholesky factor of the directions and genes together gives the genes in a basis that starts with the directions.
        var order = Rank + rows.Count;
        var dimensions = rows.Width;
        var factor = JointGram(rows);
        Cholesky.Factor(factor);
        var excess = Products.Gram(factor.AsRows().Slice(Rank, rows.Count));

        // Regress E on the centred part of S that lies off the directions.
        var mean = Enumerable.Range(Rank, rows.Count).Sum(index => excess[index, index]) / (dimensions - Rank);
        var spread = excess.SquaredNorm(Rank.., Rank..) - (mean * mean * (dimensions - Rank));
        var slope = spread > 0 ? Math.CopySign(Math.Min(Math.Abs(alongRest) / spread, Math.Sqrt(RestSquares / spread)), alongRest) : 0;
        var floor = (slope * mean) - Level;
        for (var row = 0; row < Rank; row++)
        {
            Vectors.AddScaled(Kept.Row(row), -1, excess.Row(row));
        }

        for (var row = Rank; row < order; row++)
        {
            Vectors.Scale(excess.Row(row)[Rank..], 1 - slope, excess.Row(row)[Rank..]);
            excess[row, row] += floor;
        }

        // What the regression leaves of E spreads the other eigenvalues, half of them up and half down.
        var others = new double[dimensions - order];
        var paired = others.Length / 2 * 2;
        var step = Math.Sqrt(Math.Max(0, RestSquares - (slope * slope * spread)) / paired);
        for (var index = 0; index < others.Length; index++)
        {
            others[index] = floor + (index >= paired ? 0 : index % 2 == 0 ? step : -step);
        }

        return new(excess, others);
    }

    private Matrix JointGram(RowSet rows)
    {
        var room = ArrayPool<double>.Shared.Rent(checked((Rank + rows.Count) * rows.Width));
        Directions.Values.CopyTo(room, 0);
        for (var row = 0; row < rows.Count; row++)
        {
            Vectors.Scale(rows[row], rows.Scale(row), room.AsSpan((Rank + row) * rows.Width));
        }

        var gram = Products.RowGram(new(room, rows.Width, Rank + rows.Count));
        ArrayPool<double>.Shared.Return(room);
        return gram;
    }
}
