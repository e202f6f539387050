using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Permutation;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Enrichment;

/// <summary>The permutation p-values over samples of a batch of sets, by splitting.</summary>
internal sealed record EnrichTails(GenePanel Panel, RoughSet[] Sets, double[]?[] Weights, SampleBackground Background, long Seed) : Part<PermutationResult[]>
{
    public override int[] NeededRows() => Panel.Rows;

    public override PermutationResult[] Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation)
    {
        var walk = new Walk(Panel.Recipe.Design);
        var reader = new GeneReader(Panel, rows, rereads: true);
        var positions = new int[Panel.Sets.Max(set => set.Length)];
        using var block = new PreparedBlock(Panel.Recipe.Design, walk.Basis, positions.Length);
        var background = new Gram(Features: walk.Basis.Tested, walk.Basis.Tested, HoldsRows: false, Background.Gram!.Values);
        var results = new PermutationResult[Sets.Length];
        for (var set = 0; set < results.Length; set++)
        {
            reader.Fill(block, Panel.Sets[set], positions);
            var landscape = new Landscape(walk, Gram.Of(EnrichBatch.Weigh(Background.Moderation.Rows(block), Weights[set])), background);
            results[set] = FarTails.OfSet(landscape, Sets[set], Seed, cancellation);
        }

        return results;
    }
}
