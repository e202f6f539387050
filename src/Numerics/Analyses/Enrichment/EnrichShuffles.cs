using System.Runtime.CompilerServices;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Permutation;

namespace Widemean.Numerics.Enrichment;

/// <summary>What a set's shuffles are held against.</summary>
/// <param name="Threshold">The least excess over the background that counts as reaching the observed one.</param>
/// <param name="Trace">The mean of its genes' |v|^2.</param>
/// <param name="Total">The sum of its genes' weights.</param>
internal sealed record ExcessStandard(double Threshold, double Trace, double Total);

/// <summary>For each set, how often a range of arrangements reaches its observed excess over the background.</summary>
internal sealed record EnrichShuffles(
    GenePanel Panel, double[] GeneWeights, ExcessStandard[] Standards, SampleBackground Background, Arrangements Arrangements) : RangedPart<int[]>
{
    public override int[] NeededRows() => Panel.Rows;

    public override int[] Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation)
    {
        var design = Panel.Recipe.Design;
        using var reader = new SetReader(Panel, rows, ArrangedScores.GenesAtOnce(Panel), rereads: false);
        var relabelling = new Relabelling(Basis.Of(design), Exchangeability.Of(design).MovedNuisance);
        var directions = relabelling.Directions(Arrangements, First, Count);
        using var scores = new ArrangedScores(
            Panel, Array.ConvertAll(Standards, standard => standard.Trace * standard.Total), Terms, relabelling, directions, cancellation);

        var images = Products.RowCross(directions.AsRows(), Background.Gram!.AsRows());
        double[] squares = [.. Enumerable.Range(0, directions.Rows).Select(row => Vectors.Dot(directions.Row(row), images.Row(row)))];
        var ofBackground = relabelling.Combine(squares, Background.Gram.Trace()).ToArray();
        return [.. Enumerable.Range(0, Standards.Length).Select(set => Tally(scores, set, ofBackground))];

        RowSet Terms(int[] genes)
        {
            cancellation.ThrowIfCancellationRequested();
            return EnrichBatch.Weigh(Background.Moderation.Rows(reader.Read(genes)), Array.ConvertAll(genes, gene => GeneWeights[gene]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Tally(ArrangedScores scores, int set, double[] ofBackground)
    {
        scores.Bound(set, out var low, out var high);
        var (threshold, total, reached) = (Standards[set].Threshold, Standards[set].Total, 0);
        for (var index = 0; index < low.Length; index++)
        {
            var least = (threshold + ofBackground[index]) * total;
            var inDoubt = (low[index] < least) & (high[index] >= least);
            reached += (inDoubt ? scores.Exact(set, index) : low[index]) >= least ? 1 : 0;
        }

        return reached;
    }
}
