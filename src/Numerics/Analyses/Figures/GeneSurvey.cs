using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.GeneTests;
using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Figures;

/// <summary>What some genes give to the figures.</summary>
/// <param name="Fits">The fit of each usable one, known by its first row.</param>
/// <param name="Gram">The Gram matrix of the shown samples over these genes, each centred.</param>
internal sealed record GeneSurvey(RowFit[] Fits, double[] Gram)
{
    private const int ValuesInPart = 1_000_000;

    /// <summary>Surveys all usable genes.</summary>
    public static async Task<GeneSurvey> MakeAsync(GeneIndex genes, ShownSamples shown, IPartRunner runner, CancellationToken cancellation)
    {
        var genesInPart = Math.Clamp(ValuesInPart / genes.Preparation.Recipe.Design.ColumnsInUse().Length, 1, 2000);
        var batches = Enumerable.Range(0, genes.Names.Count).Where(genes.IsUsable).Chunk(genesInPart).ToList();
        var fits = new List<RowFit>();
        var gram = new double[shown.Places.Length * shown.Places.Length];
        await runner.RunAsync("Figures", batches.Count, batch => new GeneSurveyPart(genes.Panel([batches[batch]]), shown), Add, cancellation)
            .ConfigureAwait(false);
        return new([.. fits], gram);

        void Add(GeneSurvey part)
        {
            fits.AddRange(part.Fits);
            Vectors.AddScaled(part.Gram, 1, gram);
        }
    }
}

/// <summary>Surveys the genes of a panel.</summary>
internal sealed record GeneSurveyPart(GenePanel Panel, ShownSamples Shown) : Part<GeneSurvey>
{
    public override int[] NeededRows() => Panel.Rows;

    public override GeneSurvey Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation)
    {
        using var tested = Panel.Prepare(rows);
        var block = tested.Block;
        var reader = new GeneReader(Panel, rows, rereads: false);
        var fits = new RowFit[block.Count];
        var centred = new Matrix(block.Count, Shown.Places.Length);
        foreach (var (place, gene) in Enumerable.Range(0, Panel.Genes).Where(tested.IsUsable).Index())
        {
            var values = reader.Values(gene);
            var mean = Vectors.Sum(values) / values.Length;
            fits[place] = new(Panel.FirstRow(gene), mean, block.Rows[place][0], block.EffectSquares(place), block.ResidualSquares(place));
            Shown.Centre(values, centred.Row(place));
        }

        return new(fits, Products.Gram(centred.AsRows()).Values);
    }
}
