using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;

namespace Widemean.Numerics.Figures;

/// <summary>What the heat maps of sets are drawn from. It is stored with reports, so the names of its members are a format.</summary>
/// <param name="Samples">The columns.</param>
/// <param name="Genes">The drivers of the most significant sets.</param>
/// <param name="Levels">The row of each of these genes, one after another.</param>
internal sealed record HeatMaps(ShownSample[] Samples, string[] Genes, byte[] Levels)
{
    /// <summary>The most values that heat maps keep. Sets are served in order of significance until these are spent.</summary>
    public const int MostLevels = 1_000_000;

    private const int GenesInPart = 1000;

    public static async Task<HeatMaps> MakeAsync(
        IEnumerable<int> wanted,
        GeneIndex genes,
        IReadOnlyList<string> labels,
        ResolvedDesign design,
        MatrixInfo matrix,
        IPartRunner runner,
        CancellationToken cancellation)
    {
        var (shown, samples) = ShownSamples.Of(design, matrix);
        int[] drawn = [.. wanted.Distinct().Take(MostLevels / samples.Length).Order()];
        var batches = drawn.Chunk(GenesInPart).ToList();
        var levels = new List<byte>();
        await runner.RunAsync("Figures", batches.Count, batch => new HeatRows(genes.Panel([batches[batch]]), shown), levels.AddRange, cancellation)
            .ConfigureAwait(false);
        return new(samples, Array.ConvertAll(drawn, gene => labels[gene]), [.. levels]);
    }
}

/// <summary>The heat-map rows of the genes of a panel's only set.</summary>
internal sealed record HeatRows(GenePanel Panel, ShownSamples Shown) : Part<byte[]>
{
    public override int[] NeededRows() => Panel.Rows;

    public override byte[] Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation)
    {
        // Prepared as one sample of all columns, a gene is transformed and collapsed as in its test, but nothing is projected off.
        var columns = Panel.Recipe.Design.ColumnsInUse();
        using var genes = (Panel with { Recipe = Panel.Recipe with { Design = Design.OfGroups(columns.Length) with { Columns = columns } } }).Prepare(rows);
        var values = new double[columns.Length];
        var levels = new byte[Panel.Sets[0].Length * Shown.Places.Length];
        foreach (var gene in genes.Members(0))
        {
            genes.Block.Basis.Restore(genes.Block.Rows[gene], values);
            Shown.Levels(values).CopyTo(levels, genes.PositionInSet(0, gene) * Shown.Places.Length);
        }

        return levels;
    }
}
