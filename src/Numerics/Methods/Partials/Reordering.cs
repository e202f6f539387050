using System.Runtime.CompilerServices;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Partials;

/// <summary>Every feature's term, for putting them in another order.</summary>
internal sealed record AllTermsSummand(Term Term) : Summand<Listing>
{
    public override Listing Compute(PreparedBlock block, CancellationToken cancellation)
    {
        var terms = TermSummand.Terms(block, Term);
        return new(terms.Length, terms);
    }
}

/// <summary>Every feature's residuals at unit length, so that an inner product is a within-group correlation.</summary>
internal sealed record DirectionSummand : Summand<Listing>
{
    public override Listing Compute(PreparedBlock block, CancellationToken cancellation)
    {
        var varying = block.WithSpread();
        double[] scales = [.. Enumerable.Range(0, varying.Count).Select(feature => 1 / Math.Sqrt(varying.ResidualSquares(feature)))];
        return new(varying.Count, (varying.Rows.Columns(block.Basis.Residuals) with { Scales = scales }).ToMatrix().Values);
    }
}

/// <summary>Orders features so that correlated ones are neighbours.</summary>
internal static class Reordering
{
    public const int MostFeatures = 60_000;
    public const int MostValues = 5_000_000;

    /// <summary>
    /// The nearest-neighbour chain: from the first feature, always go on to the unplaced one with the largest absolute
    /// correlation. It takes p^2 / 2 inner products, and holds none of them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] NearestNeighbourChain(Listing directions, CancellationToken cancellation)
    {
        var order = Enumerable.Range(0, directions.Features).ToArray();
        var rows = new Matrix(order.Length, directions.Values.Length / Math.Max(1, order.Length), [.. directions.Values]);
        var spare = new double[rows.Columns];
        for (var next = 1; next < order.Length; next++)
        {
            cancellation.ThrowIfCancellationRequested();
            var last = rows.Row(next - 1);
            var best = next;
            var strongest = -1.0;
            for (var candidate = next; candidate < order.Length; candidate++)
            {
                var strength = Math.Abs(Vectors.Dot(last, rows.Row(candidate)));
                if (strength > strongest)
                {
                    best = candidate;
                    strongest = strength;
                }
            }

            (order[next], order[best]) = (order[best], order[next]);
            rows.Row(best).CopyTo(spare);
            rows.Row(next).CopyTo(rows.Row(best));
            spare.CopyTo(rows.Row(next));
        }

        return order;
    }
}
