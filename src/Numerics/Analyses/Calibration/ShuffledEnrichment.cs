using System.Runtime.CompilerServices;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Enrichment;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Calibration;

/// <summary>
/// Runs the enrichment test of all sets under a range of shuffles. A shuffle turns the effect and leaves the moderated genes alone,
/// so a set's eigenproblem is solved once, and only if the set passes the test over genes in some replicate.
/// </summary>
/// <param name="Panel">All genes of the background, and the sets.</param>
/// <param name="Background">The background.</param>
/// <param name="AlongRest">For each set, what the background's sketch needs.</param>
/// <param name="Resampling">The shuffles.</param>
/// <param name="Alpha">The levels.</param>
internal sealed record ShuffledEnrichment(GenePanel Panel, SampleBackground Background, double[] AlongRest, Resampling Resampling, double[] Alpha)
    : RangedPart<Counts>
{
    private const int GenesAtOnce = 1024;

    public override int[] NeededRows() => Panel.Rows;

    public override Counts Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation)
    {
        var basis = Basis.Of(Resampling.Design);
        var reader = new GeneReader(Panel, rows, rereads: false);
        var positions = new int[Math.Max(GenesAtOnce, Panel.Sets.Max(set => set.Length))];
        using var block = new PreparedBlock(Resampling.Design, basis, positions.Length);
        var effects = TurnedEffects(basis);
        var changes = Changes(effects, basis.Effects, Moderated, cancellation);
        var laws = Enumerable.Range(0, Count).Select(replicate => new SampledMean(changes.Row(replicate))).ToArray();
        var logLevels = Array.ConvertAll(Alpha, Math.Log);
        var counts = Counts.Empty(methods: 1, Alpha.Length, Count, withHistograms: false);
        for (var set = 0; set < Panel.Sets.Length; set++)
        {
            cancellation.ThrowIfCancellationRequested();
            var genes = new WeightedGenes(Panel.Sets[set]);
            Tridiagonal? form = null;
            ExcessGram? excess = null;
            for (var replicate = 0; replicate < Count; replicate++)
            {
                var change = genes.Mean(changes.Row(replicate));
                var logP = laws[replicate].LogTail(change, genes.EffectiveSize);
                if (logP <= logLevels.Max() && basis.Effects > 1)
                {
                    // Each effect after the first has an eigenproblem of its own, and the sketch knows only the real effects.
                    excess ??= ExcessGram.Exact(EnrichBatch.Weigh(Moderated(genes.Genes), weights: null), Background.Gram!);
                    var directions = Enumerable.Range(replicate * basis.Effects, basis.Effects).Select(row => effects.Row(row).ToArray())
                        .Where(direction => direction.AsSpan().ContainsAnyExcept(0)).ToList();
                    logP = directions.Count == 0 ? 0 : Math.Max(logP, excess.StartingWith(directions).LogP(directions.Count));
                }
                else if (logP <= logLevels.Max())
                {
                    form ??= Background.Excess(EnrichBatch.Weigh(Moderated(genes.Genes), weights: null), AlongRest[set]).Form();
                    logP = Math.Max(logP, ExcessGram.LogTail(form, change - laws[replicate].Mean));
                }

                counts.Record(method: 0, replicate, logP, logLevels);
            }
        }

        return counts;

        RowSet Moderated(int[] genes)
        {
            reader.Fill(block, genes, positions);
            return Background.Moderation.Rows(block);
        }
    }

    // A row for each effect of each replicate: the effect's shuffled column, projected off the nuisance again. Nothing may be left of it.
    private Matrix TurnedEffects(Basis basis)
    {
        var effects = new Matrix(Count * basis.Effects, basis.Tested);
        var sources = new int[basis.Width];
        var signs = new double[basis.Width];
        var columns = basis.EffectColumns();
        var turned = new double[basis.Width];
        var coordinates = new double[basis.Width];
        for (var replicate = 0; replicate < Count; replicate++)
        {
            Resampling.Draw(First + replicate, basis, sources, signs);
            var directions = new List<double[]>();
            foreach (var column in columns)
            {
                for (var place = 0; place < sources.Length; place++)
                {
                    turned[sources[place]] = signs[place] * column[place];
                }

                basis.Rotate(turned, coordinates, new double[basis.Groups.Length + 1]);
                if (Orthonormal.TryExtend(directions, coordinates[..basis.Tested]))
                {
                    directions[^1].CopyTo(effects.Row((replicate * basis.Effects) + directions.Count - 1));
                }
            }
        }

        return effects;
    }

    // A row for each replicate, of every gene's r^2.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Matrix Changes(Matrix effects, int effectsOfReplicate, Func<int[], RowSet> moderated, CancellationToken cancellation)
    {
        var changes = new Matrix(Count, Panel.Genes);
        foreach (var genes in Enumerable.Range(0, Panel.Genes).Chunk(GenesAtOnce))
        {
            cancellation.ThrowIfCancellationRequested();
            var correlations = Products.RowCross(effects.AsRows(), moderated(genes));
            for (var row = 0; row < correlations.Rows; row++)
            {
                var target = changes.Row(row / effectsOfReplicate)[genes[0]..];
                for (var gene = 0; gene < genes.Length; gene++)
                {
                    target[gene] += correlations[row, gene] * correlations[row, gene];
                }
            }
        }

        return changes;
    }
}
