using System.Numerics.Tensors;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Populations;

namespace Widemean.Numerics.Power;

/// <summary>All that the power of a squared-norm test depends on, for a shift m and the covariances S_i of one or two groups.</summary>
/// <param name="Signal">|m|^2.</param>
/// <param name="Traces">tr S_i.</param>
/// <param name="Products">tr(S_i S_j).</param>
/// <param name="Alignments">m' S_i m.</param>
internal sealed record Moments(double Signal, double[] Traces, double[][] Products, double[] Alignments)
{
    /// <summary>The moments of a population, after each feature is multiplied by the root of its weight.</summary>
    public static Moments Of(Population population, int groups, double[] weights)
    {
        var weighted = new double[weights.Length];
        TensorPrimitives.Multiply(weights, population.Shift, weighted);
        var covariances = Enumerable.Range(0, groups).Select(population.CovarianceOf).ToArray();
        var products = population.Covariances.SelectMany(left => population.Covariances.Select(right => (left, right)))
            .ToDictionary(pair => pair, pair => pair.left.TraceOfProduct(pair.right, weights));
        return new(
            Vectors.Dot(weighted, population.Shift),
            Array.ConvertAll(covariances, covariance => Vectors.Dot(weights, covariance.Variances)),
            Array.ConvertAll(covariances, left => Array.ConvertAll(covariances, right => products[(left, right)])),
            Array.ConvertAll(covariances, covariance => covariance.QuadraticForm(weighted)));
    }

    /// <summary>Estimates from pilot data, freed of what sampling noise adds to each square.</summary>
    public static Moments Of(Evidence pilot, Scaling scaling)
    {
        var traces = pilot.Traces(scaling);
        var basis = pilot.Basis;
        var groups = Enumerable.Range(0, pilot.Sizes.Length).ToArray();

        // Dividing by estimated variances shrinks the estimate of a squared correlation r^2 by (4 - 2 r^2) / v; 3 / v is the middle.
        var stretch = scaling == Scaling.None ? 1 : 1 + (3.0 / basis.ResidualDf);
        var own = Array.ConvertAll(groups, group => stretch * UntestableException.RequirePositive(traces.Group(group).UnbiasedTraceOfSquare));
        var noise = new Moments(
            0,
            Array.ConvertAll(groups, group => traces.Group(group).Trace),
            Array.ConvertAll(groups, i => Array.ConvertAll(groups, j => i == j ? own[i] : stretch * traces.OfProduct(i, j))),
            []);

        // The reciprocal of a variance with v degrees of freedom is too large by v / (v - 2).
        var unit = basis.EffectUnit * basis.EffectUnit * (scaling == Scaling.None ? 1 : 1 - (2.0 / basis.ResidualDf));
        var signal = Math.Max(0, (unit * traces.Between) - noise.NullMean(pilot.Sizes));
        var links = traces.Gram.Dense().Row(0).ToArray();
        double Alignment(int group) => Math.Clamp(
            (unit * Vectors.Dot(links[basis.Groups[group]], links[basis.Groups[group]]) / traces.Group(group).Df)
                - groups.Sum(other => noise.Products[group][other] / pilot.Sizes[other]),
            0,
            signal * Math.Sqrt(own[group]));
        return noise with { Signal = signal, Alignments = Array.ConvertAll(groups, Alignment) };
    }

    /// <summary>A shift of <paramref name="effect"/> standard deviations, in the mean square, in a direction such as samples themselves vary in.</summary>
    public Moments WithEffect(double effect) => this with
    {
        Signal = effect * effect * Traces.Average(),
        Alignments = [.. Traces.Select((trace, group) => effect * effect * Traces.Average() * Products[group][group] / trace)],
    };

    /// <summary>The mean of the squared distance between the sample means, under the null hypothesis.</summary>
    public double NullMean(IReadOnlyList<int> sizes) => sizes.Select((size, group) => Traces[group] / size).Sum();

    /// <summary>Its variance; Feng et al. (2015) divide a group's own term by n (n - 1), the other papers by n squared.</summary>
    public double NullVariance(IReadOnlyList<int> sizes, bool leaveOneOut = false) =>
        sizes.SelectMany((left, i) => sizes.Select((right, j) => 2 * Products[i][j] / left / (i == j && leaveOneOut ? right - 1 : right))).Sum();

    /// <summary>What the shift adds to that variance.</summary>
    public double AddedVariance(IReadOnlyList<int> sizes) => sizes.Select((size, group) => 4 * Alignments[group] / size).Sum();

    public double SignalToNoise(IReadOnlyList<int> sizes, bool leaveOneOut = false) => Signal / Math.Sqrt(NullVariance(sizes, leaveOneOut));

    public double Df(IReadOnlyList<int> sizes) => 2 * Math.Pow(NullMean(sizes), 2) / NullVariance(sizes);
}
