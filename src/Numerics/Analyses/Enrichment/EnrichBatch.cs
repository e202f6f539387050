using System.Runtime.CompilerServices;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Passes;

namespace Widemean.Numerics.Enrichment;

/// <summary>What the tests over samples need of the background.</summary>
/// <param name="Moderation">How genes are scaled.</param>
/// <param name="Mean">The mean of v.</param>
/// <param name="Gram">The mean of v v'; null where the sketch serves every set at hand.</param>
/// <param name="Sketch">Its stand-in for many samples.</param>
internal sealed record SampleBackground(Moderation Moderation, double[] Mean, Matrix? Gram, BackgroundSketch? Sketch)
{
    public ExcessGram Excess(RowSet weighted, double alongRest) =>
        Sketch is not null && BackgroundSketch.Serves(weighted.Width, weighted.Count) ? Sketch.Excess(weighted, alongRest) : ExcessGram.Exact(weighted, Gram!);
}

/// <summary>The natural logarithms of a set's p-values over samples.</summary>
internal readonly record struct SampleTails(double Change, double Direction);

/// <summary>Tests a batch of sets over samples.</summary>
/// <param name="Panel">The sets.</param>
/// <param name="Background">The background.</param>
/// <param name="Weights">For each set, the weights of its genes, which add up to one; null for equal ones.</param>
/// <param name="AlongRest">For each set, what <see cref="BackgroundSketch.Excess"/> needs.</param>
internal sealed record EnrichBatch(GenePanel Panel, SampleBackground Background, double[]?[] Weights, double[] AlongRest) : PerSetWork<SampleTails>(Panel)
{
    /// <summary>The genes, scaled so that their Gram matrix is their weighted mean of v v'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static RowSet Weigh(RowSet genes, double[]? weights)
    {
        var (scales, equal) = (MatrixRecycling.Take(genes.Count), Math.Sqrt(1.0 / genes.Count));
        for (var gene = 0; gene < genes.Count; gene++)
        {
            scales[gene] = genes.Scale(gene) * (weights is null ? equal : Math.Sqrt(weights[gene]));
        }

        return genes with { Scales = scales };
    }

    protected override Func<int, SampleTails> Start(SetReader reader, CancellationToken cancellation) => set =>
    {
        var block = reader.Read(Panel.Sets[set]);
        using var recycling = MatrixRecycling.Open();
        var genes = Background.Moderation.Rows(block);

        // The Gram matrix comes first, because it fetches the rows while it computes.
        var excess = Background.Excess(Weigh(genes, Weights[set]), AlongRest[set]);
        var direction = LogPOfDirection(genes, Weights[set]);
        return new(excess.StartingWith(Panel.Recipe.Design.EffectOrder).LogP(block.Basis.Effects), direction);
    };

    // Student's t of the cosine between the effect and the set's mean v less the background's.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LogPOfDirection(RowSet genes, double[]? weights)
    {
        var difference = MatrixRecycling.Take(genes.Width);
        Vectors.Scale(Background.Mean, -1, difference);
        Vectors.AddRows(genes, weights, 1.0 / genes.Count, difference);
        var along = difference[0] * difference[0];
        var across = Math.Max(Vectors.Dot(difference.AsSpan(1), difference.AsSpan(1)), 1e-32 * along);
        return along > 0 ? LogTails.F(along / across * (genes.Width - 1), 1, genes.Width - 1) : 0;
    }
}
