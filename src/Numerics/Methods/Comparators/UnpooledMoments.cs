using Widemean.Numerics.Partials;

namespace Widemean.Numerics.Methods.Comparators;

/// <summary>Null moments of B, the sum of squares between groups, when each group has its own covariance. a_ij is the projection on the hypothesis.</summary>
internal sealed class UnpooledMoments(Traces traces)
{
    /// <summary>The sum of a_ii tr S_i.</summary>
    public double Mean { get; } = Sum(traces, i => traces.Weight(i, i) * traces.Group(i).Trace);

    /// <summary>The sum over i != j of a_ij^2 tr(S_i S_j).</summary>
    public double CrossTerm { get; } = 2 * Sum(traces, i => Enumerable.Range(0, i).Sum(j => Math.Pow(traces.Weight(i, j), 2) * traces.OfProduct(i, j)));

    public double Centred => traces.Between - Mean;

    /// <summary>An unbiased estimate of the square of the mean.</summary>
    public double SquaredMean => (Mean * Mean) + Weighted(i => traces.Group(i).UnbiasedSquareOfTrace - Math.Pow(traces.Group(i).Trace, 2));

    /// <summary>Half the variance of B.</summary>
    public double HalfVariance => Weighted(i => traces.Group(i).UnbiasedTraceOfSquare) + CrossTerm;

    /// <summary>The variance of <see cref="Centred"/>, from an estimate of each group's tr(Sigma^2).</summary>
    public double CentredVariance(Func<int, double> traceOfSquare) => 2 * (Weighted(i => traceOfSquare(i) * (1 + (1 / traces.Group(i).Df))) + CrossTerm);

    /// <summary>The sum of a_ii^2 times a term of each group.</summary>
    public double Weighted(Func<int, double> term) => Sum(traces, i => Math.Pow(traces.Weight(i, i), 2) * term(i));

    /// <summary>The third cumulant of <see cref="Centred"/>.</summary>
    public double CentredThirdCumulant() => 8 * Sum(traces, i =>
    {
        var group = traces.Group(i);
        var own = traces.Weight(i, i);
        var v = traces.Group(i).Df;
        var sum = Math.Pow(own, 3) * group.UnbiasedTraceOfCube() * (v + 1) * (v - 1) / (v * v);
        for (var j = 0; j < traces.Groups; j++)
        {
            if (j != i)
            {
                var squareTimesOther = v * ((v * traces.OfProduct(i, i, j)) - (traces.OfProduct(i, j) * group.Trace)) / ((v - 1) * (v + 2));
                sum += 3 * own * Math.Pow(traces.Weight(i, j), 2) * squareTimesOther;
            }

            for (var l = j + 1; i < j && l < traces.Groups; l++)
            {
                sum += 6 * traces.Weight(i, j) * traces.Weight(j, l) * traces.Weight(l, i) * traces.OfProduct(i, j, l);
            }
        }

        return sum;
    });

    private static double Sum(Traces traces, Func<int, double> term) => Enumerable.Range(0, traces.Groups).Sum(term);
}
