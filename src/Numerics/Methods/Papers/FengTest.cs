using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Methods.Papers;

/// <summary>
/// Feng, Zou, Wang and Zhu (2015), Corollary 1: Chen and Qin's terms, each over its own variance, less their bias, with the
/// leave-four-out estimate of the variance.
/// </summary>
internal sealed class FengTest() : Method(
    new(
        "fzwz",
        "Scale-invariant Behrens-Fisher test",
        "Feng, Zou, Wang and Zhu 2015",
        DesignKinds.TwoSample,
        Invariance.Shift | Invariance.Scale,
        "many weakly correlated features, but far fewer than n^3; covariances may differ")
    { Power = new(Weighting.WelchVariance, LeavesOneOut: true), LeastSize = 6, Cost = "N^4 p" })
{
    // How many times the full-sample variance the leave-out one may be. Gaussian data pass it only in the smallest groups.
    private const double Explosion = 10;

    private const string Exploded =
        "its leave-four-out variance exploded, so it can hardly reject: some features owe nearly all their spread to a few samples, " +
        "and are divided by almost nothing when those are left out; fzwz-full scales by the variances of all samples";

    public override string? Shortcut(int[] sizes, int mostTuples) => TupleBudget.AllCounts(sizes).Max() > mostTuples
        ? $"To save time, {Id} takes its variance from {Wording.Count(mostTuples, "random tuple")} of each kind in a replicate, not from all."
        : null;

    public override string WhyNoPermutations(MethodOptions options) => "its leave-out sums cannot be recomputed without the data";

    public override Summand[] Summands(MethodContext context) => context.Diagnose ? [Summand(context), FullSampleFengTest.Scaled] : [Summand(context)];

    public override double Work(MethodContext context) => 20.0 * context.Features * Summand(context).Tuples.Counts(context.Design.Sizes).Sum();

    /// <summary>The variance of the statistic, from estimates of the traces of each group's squared covariance and of their product.</summary>
    public static double Variance(int[] sizes, double first, double second, double cross)
    {
        double n1 = sizes[0], n2 = sizes[1];
        return (2 * first / (n1 * (n1 - 1))) + (2 * second / (n2 * (n2 - 1))) + (4 * cross / (n1 * n2));
    }

    public static Outcome Standardise(Totals totals, int[] sizes, double variance, params (string, double)[] details)
    {
        double initial = totals.Values[0], bias = totals.Values[1], p = totals.Features;
        var outcome = Outcome.Normal(
            (initial - bias) / Math.Sqrt(UntestableException.RequirePositive(variance)),
            2 * Math.Pow(p / sizes[0], 2) / variance,
            [("T", initial), ("bias", bias), ("variance", variance), .. details]);
        return outcome with { Variance = variance };
    }

    public static Outcome WarnOfBias(Outcome outcome, Totals totals, int[] sizes) =>
        outcome.WarnIf(totals.Features > Math.Pow(sizes.Min(), 3) / 2, "the features number more than half of n^3, where the bias correction fails");

    public override Outcome Finish(Evidence evidence)
    {
        var summand = Summand(evidence.Context);
        var totals = evidence.Get(summand);
        var sizes = evidence.Sizes;
        var counts = summand.Tuples.Counts(sizes);
        var products = totals.Values.AsSpan(2);
        var first = TraceOfSquare(products[..(2 * counts[0])]);
        var second = TraceOfSquare(products.Slice(2 * counts[0], 2 * counts[1]));
        var cross = Vectors.Dot(products[^counts[2]..], products[^counts[2]..]) / (4.0 * counts[2]);

        var variance = Variance(sizes, first, second, cross);
        var share = counts.Sum() / TupleBudget.AllCounts(sizes).Sum();
        var outcome = Standardise(totals, sizes, variance, ("tuples", counts.Sum()), ("tupleShare", share));
        if (evidence.Context.Diagnose && variance > Explosion * FullSampleFengTest.Variance(evidence))
        {
            // The degrees of freedom come from the same variance, so a warning about them would mislead.
            outcome = outcome with { Warnings = [Exploded] };
        }

        outcome = outcome.WarnIf(share < 1, "the variance is averaged over a seeded random sample of the tuples, since all of them would take too long");
        return WarnOfBias(outcome, totals, sizes);
    }

    private static FengSummand Summand(MethodContext context) =>
        new(context.MostTuples is { } most ? new(most, context.Seed) : TupleBudget.For(context.Design.Sizes, context.Features, context.Seed));

    // The 24 orderings of four samples give 4(a^2 + b^2 + c^2), for the three ways to pair them, and b = a + c.
    private static double TraceOfSquare(ReadOnlySpan<double> products)
    {
        var sum = 0.0;
        for (var index = 0; index < products.Length; index += 2)
        {
            var a = products[index];
            var c = products[index + 1];
            sum += (a * a) + (c * c) + ((a + c) * (a + c));
        }

        return sum / (6.0 * products.Length);
    }
}

/// <summary>The same statistic, with every feature scaled by its full-sample variances in the estimate of the variance too.</summary>
internal sealed class FullSampleFengTest() : Method(
    new(
        "fzwz-full",
        "Scale-invariant Behrens-Fisher test with full-sample scaling",
        "Feng, Zou, Wang and Zhu 2015, without leaving samples out of the scales",
        DesignKinds.TwoSample,
        Invariance.Shift | Invariance.Scale,
        "many weakly correlated features, but fewer than n^2; covariances may differ")
    { Power = new(Weighting.WelchVariance, LeavesOneOut: true), LeastSize = 6 })
{
    private static readonly FengSummand WithoutTuples = new(new TupleBudget(0, 0));

    public static GramSummand Scaled { get; } = new(Scaling.WelchError);

    /// <summary>With fixed scales the means over tuples have closed forms. The Gram matrix's features are sqrt(n_1) times Feng's.</summary>
    public static double Variance(Evidence evidence)
    {
        var traces = evidence.Traces(Scaling.WelchError);
        return FengTest.Variance(evidence.Sizes, traces.RobustTraceOfSquare(0), traces.RobustTraceOfSquare(1), traces.OfProduct(0, 1))
            / Math.Pow(evidence.Sizes[0], 2);
    }

    public override Summand[] Summands(MethodContext context) => [Scaled, WithoutTuples];

    public override Outcome Finish(Evidence evidence)
    {
        var totals = evidence.Get(WithoutTuples);
        return FengTest.WarnOfBias(FengTest.Standardise(totals, evidence.Sizes, Variance(evidence)), totals, evidence.Sizes);
    }
}

/// <summary>The initial statistic, its bias, two inner products for each tuple within a group, and one for each tuple across.</summary>
internal sealed record FengSummand(TupleBudget Tuples) : Summand<Totals>
{
    public override Totals Compute(PreparedBlock block, CancellationToken cancellation) => Compute(block, width: null, cancellation);

    public Totals Compute(PreparedBlock block, VectorWidth? width, CancellationToken cancellation)
    {
        block = block.WithSpread();
        var sizes = block.Design.Sizes;
        var samples = block.Basis.Width;
        double n1 = sizes[0], n2 = sizes[1], gamma = n1 / n2;
        var tuples = Tuples.List(sizes);
        var second = 2 + (tuples[0].Length / 2);
        var cross = 2 + ((tuples[0].Length + tuples[1].Length) / 2);
        var totals = new double[cross + (tuples[2].Length / 4)];
        using var chunk = new SampleMajorChunk(samples + 3);
        for (var first = 0; first < block.Count; first += SampleMajorChunk.Capacity)
        {
            cancellation.ThrowIfCancellationRequested();
            Fill(chunk, block, first, totals);
            Lanes.Run(new LeaveOut.Quadruples(chunk, samples, Without(4, n1, 1), tuples[0], totals.AsSpan(2)), width);
            Lanes.Run(new LeaveOut.Quadruples(chunk, samples + 1, Without(4, n2, gamma), tuples[1], totals.AsSpan(second)), width);
            Lanes.Run(new LeaveOut.CrossPairs(chunk, samples + 2, Without(2, n1, 1), Without(2, n2, gamma), tuples[2], totals.AsSpan(cross)), width);
        }

        return new(block.Count, totals);
    }

    private static Downdate Without(int left, double n, double weight) => new(weight / (n - left - 1), weight / ((n - left - 1) * (n - left)));

    // Scales each feature so that s_1 + gamma s_2 = 1. The three last rows are the denominators before any downdating.
    private static void Fill(SampleMajorChunk chunk, PreparedBlock block, int first, double[] totals)
    {
        var basis = block.Basis;
        var split = block.Design.Sizes[0];
        var rows = block.Rows;
        double n1 = split, n2 = basis.Width - split, gamma = n1 / n2;
        var deviations = new double[basis.Width];
        chunk.Reset(Math.Min(SampleMajorChunk.Capacity, block.Count - first));
        for (var place = 0; place < chunk.Features; place++)
        {
            var feature = first + place;
            var denominator = n1 * block.WelchVariance(feature);
            var s1 = block.GroupSquares(feature, 0) / (n1 - 1) / denominator;
            var s2 = block.GroupSquares(feature, 1) / (n2 - 1) / denominator;
            GroupBasis.RestoreResiduals(rows[feature][basis.Groups[0]], deviations.AsSpan(..split));
            GroupBasis.RestoreResiduals(rows[feature][basis.Groups[1]], deviations.AsSpan(split..));
            var scale = 1 / Math.Sqrt(denominator);
            var skew = 0.0;
            for (var sample = 0; sample < deviations.Length; sample++)
            {
                var value = chunk[sample, place] = deviations[sample] * scale;
                skew += value * value * value * (sample < split ? 1 / (n1 * n1) : -gamma / (n2 * n2));
            }

            totals[0] += (block.EffectSquares(feature) * basis.EffectUnit * basis.EffectUnit / denominator) - (1 / n1);
            totals[1] += (2 * s1 * s1 / (n1 * (n1 - 1))) + (2 * gamma * s2 * s2 / (n2 * (n2 - 1))) + (2 * skew * skew);
            chunk[basis.Width, place] = (s1 * (n1 - 1) / (n1 - 5)) + (gamma * s2);
            chunk[basis.Width + 1, place] = s1 + (gamma * s2 * (n2 - 1) / (n2 - 5));
            chunk[basis.Width + 2, place] = (s1 * (n1 - 1) / (n1 - 3)) + (gamma * s2 * (n2 - 1) / (n2 - 3));
        }
    }
}
