using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;

namespace Widemean.Numerics.Figures;

/// <summary>What the heat maps of sets are drawn from. It is stored with reports, so the names of its members are a format.</summary>
/// <param name="Samples">The columns.</param>
/// <param name="Genes">The leading genes of the most significant sets.</param>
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
        var reader = new GeneReader(Panel, rows, rereads: false);
        return [.. Panel.Sets[0].SelectMany(gene => Shown.Levels(reader.Values(gene)))];
    }
}
