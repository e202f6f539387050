using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Screening;

namespace Widemean.Numerics.Figures;

/// <summary>What the figures of a screen are drawn from. It is stored with the report, so the names of its members are a format.</summary>
/// <param name="Samples">The columns of the heat maps.</param>
/// <param name="Genes">The drivers of the most significant sets.</param>
/// <param name="Levels">The row of each of these genes in a heat map, one after another.</param>
/// <param name="Leads">For each hit, the rank of its lead set.</param>
internal sealed record ScreenFigures(ShownSample[] Samples, string[] Genes, byte[] Levels, int[] Leads)
{
    /// <summary>The most values that heat maps keep. Sets are served in order of significance until these are spent.</summary>
    public const int MostLevels = 1_000_000;

    /// <summary>A set is a hit up to this false discovery rate.</summary>
    public const double HitFdr = 0.05;

    private const int GenesInPart = 1000;

    public static async Task<ScreenFigures> MakeAsync(
        List<(MatchedSet Set, SetOutcome Outcome)> ranked, IEnumerable<SetResult> results, GeneIndex genes, ResolvedDesign design, MatrixInfo matrix, IPartRunner runner, CancellationToken cancellation)
    {
        var (shown, samples) = ShownSamples.Of(design, matrix);
        int[] drivers = [.. ranked
            .SelectMany(set => set.Outcome.Drivers.Select(driver => set.Set.Genes[driver < 0 ? ~driver : driver]))
            .Distinct().Take(MostLevels / samples.Length).Order()];
        var (batches, levels) = (drivers.Chunk(GenesInPart).ToList(), new List<byte>());
        await runner.RunAsync(
            "Figures",
            batches.Count,
            batch => new HeatRows(genes.Panel([ranked[0].Set with { Genes = batches[batch] }]), shown),
            levels.AddRange,
            cancellation).ConfigureAwait(false);

        var hits = ranked.Take(results.Count(set => set.Fdr <= HitFdr)).Select(set => set.Set.Genes).ToList();
        return new(samples, Array.ConvertAll(drivers, gene => genes.Names[gene]), [.. levels], LeadSets.Of(hits, genes.Names.Count));
    }
}

/// <summary>The heat-map rows of the genes of a panel's only set.</summary>
internal sealed record HeatRows(GenePanel Panel, ShownSamples Shown) : Part<byte[]>
{
    public override int[] NeededRows() => Panel.Rows;

    public override byte[] Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation)
    {
        // Prepared as one sample of all columns, a gene is transformed and collapsed as in its test, but nothing is projected off.
        var columns = ShownSamples.Columns(Panel.Recipe.Design);
        using var genes = (Panel with { Recipe = Panel.Recipe with { Design = Design.OfGroups(columns.Length) with { Columns = columns } } }).Prepare(rows);
        var (values, levels) = (new double[columns.Length], new byte[Panel.Sets[0].Length * Shown.Places.Length]);
        foreach (var gene in genes.Members(0))
        {
            genes.Block.Basis.Restore(genes.Block.Rows[gene], values);
            Shown.Levels(values).CopyTo(levels, genes.PositionInSet(0, gene) * Shown.Places.Length);
        }

        return levels;
    }
}
