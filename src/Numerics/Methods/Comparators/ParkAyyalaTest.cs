using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Methods.Comparators;

/// <summary>Chen and Qin's statistic, with each inner product weighted by the pooled variances without its two samples.</summary>
internal sealed class ParkAyyalaTest() : Method(
    new(
        "pa",
        "Park-Ayyala test",
        "Park and Ayyala 2013",
        DesignKinds.TwoSample,
        Invariance.Scale,
        "one covariance; means near zero; many weakly correlated features")
    { Power = PowerFormula.Scaled, LeastSize = 3, MostSamples = 2000, AssumesEqualCovariances = true })
{
    public override string WhyNoPermutations(MethodOptions options) => "its leave-out sums cannot be recomputed without the data";

    public override Summand[] Summands(MethodContext context) => [new PairSummand()];

    public override double Work(MethodContext context) => 10.0 * context.Features * Math.Pow(context.Design.Columns.Length, 2);

    public override Outcome Finish(Evidence evidence)
    {
        var totals = evidence.Get(new PairSummand());
        var families = PairSummand.Families(evidence.Sizes);
        var first = Means(totals.Values.AsSpan(families[0]));
        var second = Means(totals.Values.AsSpan(families[1]));
        var between = Means(totals.Values.AsSpan(families[2]));
        double n1 = evidence.Sizes[0], n2 = evidence.Sizes[1];
        var variance = UntestableException.RequirePositive(
            (2 * first.Trace / (n1 * (n1 - 1))) + (2 * second.Trace / (n2 * (n2 - 1))) + (4 * between.Trace / (n1 * n2)));
        var mean = totals.Features * ((1 / n1) + (1 / n2));
        return Outcome.Normal(
            (first.Product + second.Product - (2 * between.Product)) / Math.Sqrt(variance), 2 * mean * mean / variance, ("variance", variance))
            .WarnIf(true, "its result changes when a constant is added to the data");
    }

    private static (double Product, double Trace) Means(ReadOnlySpan<double> sums)
    {
        var product = 0.0;
        var trace = 0.0;
        for (var pair = 0; pair < sums.Length; pair += 3)
        {
            product = product + sums[pair];
            trace = trace + (sums[pair + 1] * sums[pair + 2]);
        }

        return (3 * product / sums.Length, 3 * trace / sums.Length);
    }
}

/// <summary>Three inner products for each pair of samples.</summary>
internal sealed record PairSummand : Summand<Totals>
{
    /// <summary>Where the sums of the pairs within the first group, within the second, and between them lie.</summary>
    public static Range[] Families(int[] sizes)
    {
        var second = 3 * sizes[0] * (sizes[0] - 1) / 2;
        var between = second + (3 * sizes[1] * (sizes[1] - 1) / 2);
        return [0..second, second..between, between..(between + (3 * sizes[0] * sizes[1]))];
    }

    public override Totals Compute(PreparedBlock block, CancellationToken cancellation)
    {
        block = block.WithSpread();
        var sizes = block.Design.Sizes;
        var samples = block.Basis.Width;
        var families = Families(block.Design.Sizes);
        LeaveOut.Members one = new(0, sizes[0], samples), other = new(sizes[0], sizes[1], samples + 1);
        var totals = new double[families[2].End.Value];
        using var chunk = new SampleMajorChunk(samples + 3);
        for (var first = 0; first < block.Count; first += SampleMajorChunk.Capacity)
        {
            cancellation.ThrowIfCancellationRequested();
            Fill(chunk, block, first);
            Lanes.Run(new LeaveOut.Pairs(chunk, samples + 2, samples - 4, one, one, totals.AsSpan(families[0])));
            Lanes.Run(new LeaveOut.Pairs(chunk, samples + 2, samples - 4, other, other, totals.AsSpan(families[1])));
            Lanes.Run(new LeaveOut.Pairs(chunk, samples + 2, samples - 4, one, other, totals.AsSpan(families[2])));
        }

        return new(block.Count, totals);
    }

    // The deviations, the two means, and the pooled sum of squares, all in units of the pooled standard deviation.
    private static void Fill(SampleMajorChunk chunk, PreparedBlock block, int first)
    {
        var basis = (GroupBasis)block.Basis;
        var split = block.Design.Sizes[0];
        var rows = block.Rows;
        var values = new double[basis.Width + 2];
        chunk.Reset(Math.Min(SampleMajorChunk.Capacity, block.Count - first));
        for (var place = 0; place < chunk.Features; place++)
        {
            var coordinates = rows[first + place];
            GroupBasis.RestoreResiduals(coordinates[basis.Groups[0]], values.AsSpan(..split));
            GroupBasis.RestoreResiduals(coordinates[basis.Groups[1]], values.AsSpan(split..^2));
            values[^2] = basis.Mean(coordinates, 0);
            values[^1] = basis.Mean(coordinates, 1);
            var scale = Math.Sqrt(basis.ResidualDf / block.ResidualSquares(first + place));
            for (var row = 0; row < values.Length; row++)
            {
                chunk[row, place] = values[row] * scale;
            }

            chunk[values.Length, place] = basis.ResidualDf;
        }
    }
}
