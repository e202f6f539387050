using System.Runtime.CompilerServices;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Permutation;
using Widemean.Numerics.Preparation;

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
        var reader = new GeneReader(Panel, rows, rereads: false);
        var positions = new int[Math.Min(Panel.Genes, ProjectionSums.ChunkOfFeatures)];
        using var block = new PreparedBlock(design, Basis.Of(design), positions.Length);
        var relabelling = new Relabelling(block.Basis, Exchangeability.Of(design).MovedNuisance);
        var directions = relabelling.Directions(Arrangements, First, Count);
        using var sums = ProjectionSums.Compute(Panel.Genes, Terms, Panel.Sets, directions.AsRows(), cancellation);

        var images = Products.Cross(directions.Transposed().AsRows(), Background.Gram!.AsRows());
        double[] squares = [.. Enumerable.Range(0, directions.Rows).Select(row => Vectors.Dot(directions.Row(row), images.Row(row)))];
        var ofBackground = relabelling.Combine(squares, Background.Gram.Trace()).ToArray();
        var counts = new int[Standards.Length];
        for (var set = 0; set < counts.Length; set++)
        {
            sums.CopyTo(set, squares);
            Vectors.Scale(squares, 1 / Standards[set].Total, squares);
            counts[set] = Tally(relabelling.Combine(squares, Standards[set].Trace), ofBackground, Standards[set].Threshold);
        }

        return counts;

        RowSet Terms(int first, int count)
        {
            reader.Fill(block, [.. Enumerable.Range(first, count)], positions);
            return EnrichBatch.Weigh(Background.Moderation.Rows(block), GeneWeights[first..(first + count)]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Tally(ReadOnlySpan<double> scores, double[] ofBackground, double threshold)
    {
        var reached = 0;
        for (var index = 0; index < scores.Length; index++)
        {
            reached += scores[index] - ofBackground[index] >= threshold ? 1 : 0;
        }

        return reached;
    }
}
