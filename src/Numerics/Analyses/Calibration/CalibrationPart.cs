using System.Runtime.CompilerServices;
using Widemean.Numerics.Analyses;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Calibration;

/// <summary>A range of replicates of a batch of sets. Every batch sees the same draws in a replicate, as the sets of a screen would.</summary>
internal sealed record CalibrationPart(
    GenePanel Panel, Resampling Resampling, MethodContext Context, string[] Methods, double[] Alpha, int First, int Count) : Part<Counts>
{
    public override int[] NeededRows() => Panel.Rows;

    public override Counts Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation) => Compute(rows, TurnedEffects.Serves, cancellation);

    /// <summary>Computes from the Gram matrix alone those methods that <paramref name="takesShortcut"/> picks.</summary>
    public Counts Compute(ReadOnlyMemory<double>[] rows, Func<Method, Resampling, bool> takesShortcut, CancellationToken cancellation)
    {
        using var genes = Panel.Prepare(rows);
        var counts = Counts.Empty(Methods.Length, Alpha.Length, Count, withHistograms: Resampling.Size > 0);
        var methods = Methods.Select(MethodCatalog.Find).Index().ToLookup(method => takesShortcut(method.Item, Resampling));
        var logLevels = Array.ConvertAll(Alpha, Math.Log);
        if (methods.Contains(true))
        {
            var effects = new TurnedEffects(Resampling, genes.Block.Basis, First, Count, logLevels);
            for (var set = 0; set < Panel.Sets.Length; set++)
            {
                cancellation.ThrowIfCancellationRequested();
                effects.Count(methods[true], genes.Block.Pick(genes.Members(set)), counts);
            }
        }

        if (methods.Contains(false))
        {
            CountOnData(genes, [.. methods[false]], logLevels, counts, cancellation);
        }

        return counts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Rearrange(Matrix observations, int[] sources, double[] signs, PreparedBlock block, int[] places)
    {
        var drawn = new double[sources.Length];
        block.Clear();
        for (var gene = 0; gene < places.Length; gene++)
        {
            var row = observations.Row(gene);
            for (var place = 0; place < drawn.Length; place++)
            {
                drawn[place] = signs[place] * row[sources[place]];
            }

            places[gene] = block.Add(drawn) == RowStatus.Usable ? block.Count - 1 : -1;
        }
    }

    private void CountOnData(PreparedGenes genes, (int Index, Method Item)[] methods, double[] logLevels, Counts counts, CancellationToken cancellation)
    {
        var observations = NeutralObservations(genes.Block);
        var basis = Basis.Of(Context.Design);
        var sets = Enumerable.Range(0, Panel.Sets.Length).Select(genes.Members).ToArray();
        var batteries = Array.ConvertAll(
            sets, set => new Battery(Context with { Features = Math.Max(1, set.Length) }, [.. methods.Select(method => method.Item)], basis));
        var sources = new int[basis.Width];
        var signs = new double[basis.Width];
        var places = new int[observations.Rows];
        using var block = new PreparedBlock(Context.Design, basis, observations.Rows);
        for (var replicate = 0; replicate < Count; replicate++)
        {
            Resampling.Draw(First + replicate, genes.Block.Basis, sources, signs);
            Rearrange(observations, sources, signs, block, places);
            for (var set = 0; set < sets.Length; set++)
            {
                cancellation.ThrowIfCancellationRequested();

                // A gene may be constant in the samples drawn.
                var members = block.Count == places.Length ? sets[set] : Array.FindAll(GeneIndex.Translate(sets[set], places), place => place >= 0);
                var outcomes = batteries[set].Test(block.Pick(members), cancellation);
                for (var method = 0; method < methods.Length; method++)
                {
                    counts.Record(methods[method].Index, replicate, Replication.LogP(outcomes[method]), logLevels);
                }
            }
        }
    }

    private Matrix NeutralObservations(PreparedBlock block)
    {
        var observations = new Matrix(block.Count, block.Basis.Width);
        var scratch = new double[block.Basis.Width];
        for (var gene = 0; gene < block.Count; gene++)
        {
            block.Basis.Restore(block.Rows[gene], observations.Row(gene));
            Resampling.Neutralise(observations.Row(gene), block.Basis, scratch);
        }

        return observations;
    }
}
