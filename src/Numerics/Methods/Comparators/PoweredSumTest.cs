using System.Numerics.Tensors;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Permutation;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Methods.Comparators;

/// <summary>
/// Xu, Lin, Wei and Pan (2016): the sums of the differences of means to the powers 1 to 6, and the largest t^2. Each gets a p-value
/// from shuffles, and the smallest is held against the smallest of every shuffle.
/// </summary>
/// <param name="info">What it is.</param>
/// <param name="powers">The highest power; with none, the maximum stands alone.</param>
internal sealed class PoweredSumTest(MethodInfo info, int powers) : Method(info)
{
    private const double TieTolerance = 1e-9;

    public static PoweredSumTest Adaptive { get; } = new(
        new(
            "aspu",
            "Adaptive sum of powered differences, by permutation",
            "Xu, Lin, Wei and Pan 2016",
            DesignKinds.TwoSample,
            Invariance.Shift,
            "exchangeable samples")
        { AssumesEqualCovariances = true, IsOnlyByName = true, Cost = "N p for each shuffle" },
        6);

    public static PoweredSumTest Maximum { get; } = new(
        Adaptive.Info with
        {
            Id = "max-perm",
            Name = "The largest t statistic, by permutation",
            Source = "Westfall and Young 1993",
            Invariance = Invariance.Shift | Invariance.Scale,
        },
        0);

    public override string WhyNoPermutations(MethodOptions options) => $"its own p-value comes from shuffles, whose number {Setting.Shuffles} sets";

    public override Summand[] Summands(MethodContext context) => [Summand(context)];

    public override double Work(MethodContext context) =>
        context.Options.Shuffles * (3e4 + ((double)context.Features * ((2 * context.Design.Columns.Length) + (10 * (powers + 1)))));

    public override Outcome Finish(Evidence evidence)
    {
        var summand = Summand(evidence.Context);
        var sums = evidence.Get(summand);
        var rows = sums.Values;
        if (!Array.TrueForAll(rows.Values, double.IsFinite))
        {
            throw new UntestableException("the values are too large to raise to the sixth power");
        }

        // The observed labelling comes first. It joins random shuffles, and is among exhaustive ones already.
        var pool = summand.Arrangements(evidence.Context.Design).Exhaustive ? 1.. : 0..;
        var smallest = new double[rows.Columns];
        Array.Fill(smallest, 1);
        var details = new List<(string, double)>();
        for (var row = 0; row < rows.Rows; row++)
        {
            var sizes = Array.ConvertAll(rows.Row(row).ToArray(), Math.Abs);
            var law = SampledLaw.Of(sizes[pool]);
            var own = Array.ConvertAll(sizes, size => law.Tail(size * (1 - TieTolerance)));
            TensorPrimitives.Min(smallest, own, smallest);
            details.Add((row < powers ? $"pPower{row + 1}" : "pMaximum", own[0]));
        }

        var statistics = Array.ConvertAll(smallest, p => 0.0 - Math.Log10(p));
        return new Outcome(statistics[0], SampledLaw.Of(statistics[pool]), [.. details, ("shuffles", rows.Columns - 1)])
            .WarnIf(
                pool.Start.Value == 0 && statistics[0] == statistics.Max(),
                $"no shuffle was more extreme, so the p-value is only an upper bound; {Setting.Shuffles} sets their number");
    }

    private PoweredSummand Summand(MethodContext context) => new(powers, context.Options.Shuffles, context.SeedOfReplicate);
}

/// <summary>A row for each power and one for the largest absolute correlation; a column for the observed labels and one for each shuffle.</summary>
internal sealed record PoweredSums(int Features, Matrix Values) : Sums(Features)
{
    public override Sums Merge(Sums next)
    {
        var other = ((PoweredSums)next).Values;
        var last = Values.Rows - 1;
        for (var row = 0; row < last; row++)
        {
            Vectors.AddScaled(other.Row(row), 1, Values.Row(row));
        }

        TensorPrimitives.Max(Values.Row(last), other.Row(last), Values.Row(last));
        return this with { Features = Features + next.Features };
    }
}

/// <summary>One matrix product gives every feature's difference under every shuffle.</summary>
internal sealed record PoweredSummand(int Powers, int Shuffles, long Seed) : Summand<PoweredSums>
{
    private const int FeaturesOfChunk = 64;

    public Arrangements Arrangements(Design design) => Permutation.Arrangements.Of(design, Shuffles, Seed);

    public override PoweredSums Compute(PreparedBlock block, CancellationToken cancellation)
    {
        var arrangements = Arrangements(block.Design);
        var shuffled = new Relabelling(block.Basis, movedNuisance: []).Directions(arrangements, 0, arrangements.Count);
        var directions = new Matrix(arrangements.Count + 1, shuffled.Columns, [1, .. new double[shuffled.Columns - 1], .. shuffled.Values]).Transposed();
        var sums = new Matrix(Powers + 1, directions.Columns);
        var term = new double[directions.Columns];
        var rows = block.Rows.Columns(..block.Basis.Tested);
        for (var first = 0; first < block.Count; first += FeaturesOfChunk)
        {
            cancellation.ThrowIfCancellationRequested();
            var chunk = rows.Slice(first, Math.Min(FeaturesOfChunk, block.Count - first)).ToMatrix();
            var differences = Products.Cross(chunk.Transposed().AsRows(), directions.AsRows());
            for (var feature = 0; feature < chunk.Rows; feature++)
            {
                Add(differences.Row(feature), Math.Sqrt(Vectors.Dot(chunk.Row(feature), chunk.Row(feature))), term, sums);
            }
        }

        return new(block.Count, sums);
    }

    // The correlation with the labels orders features as t^2 does, and its denominator is the same under every shuffle.
    private void Add(ReadOnlySpan<double> differences, double length, double[] term, Matrix sums)
    {
        Vectors.Scale(differences, 1 / length, term);
        TensorPrimitives.Abs(term, term);
        TensorPrimitives.Max(sums.Row(Powers), term, sums.Row(Powers));
        differences.CopyTo(term);
        for (var power = 0; power < Powers; power++)
        {
            Vectors.AddScaled(term, 1, sums.Row(power));
            TensorPrimitives.Multiply(term, differences, term);
        }
    }
}
