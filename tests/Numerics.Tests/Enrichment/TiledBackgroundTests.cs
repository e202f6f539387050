using Widemean.Numerics.Designs;
using Widemean.Numerics.Enrichment;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Passes;

namespace Widemean.Numerics.Tests.Enrichment;

public class TiledBackgroundTests
{
    private const int Rows = 2200;

    [Theory]
    [InlineData(0)]
    [InlineData(70)]
    public async Task Passes_and_tiles_give_the_tails_that_the_whole_background_gives(int collapsed)
    {
        // Sixty factors are more than the sketch holds, so its rest matters. One gene is constant.
        var loadings = Study.Gaussian(5, Rows, 60).MapIndexed((_, factor, value) => value / Math.Sqrt(factor + 2));
        var values = (loadings * Study.Gaussian(6, 60, 300)) + Study.Gaussian(7, Rows, 300);
        var study = new Study(values.MapIndexed((gene, sample, value) => gene == 500 ? 1 : value + (gene < 25 && sample < 140 ? 0.3 : 0)), [140, 160]);
        string[] ids = [.. Enumerable.Range(0, Rows).Select(row => Study.Gene(row % (Rows - collapsed)))];
        var matrix = new FeatureMatrix(study.Values.ToArray(), ids, [.. study.Sheet().Rows.Select(row => row[0])], featuresPerBlock: 300);
        var resolved = DesignResolver.Resolve(study.Comparison, matrix.Info, []);
        var preparation = new TestRequest().PlanPreparation(resolved, matrix.Info);
        var runner = new ThreadRunner(matrix, 2);
        var rows = await new StatusPass(preparation).RunAsync(matrix.Info, runner, [], CancellationToken.None);
        var genes = new AllGenes(matrix.Info, new(), preparation, new(matrix.FeatureIds, rows.OfEveryRow()));
        WeightedGenes[] sets = [Set(0, 30), Set(10, 150), Set(1000, 60), Set(2100, 12)];

        var whole = await Background.MakeAsync(genes, Basis.Of(resolved.Design), runner, CancellationToken.None);
        var tiled = await Background.MakeAsync(genes, Basis.Of(resolved.Design), runner, CancellationToken.None, mostOrder: 100);

        Assert.Null(tiled.OverSamples.Gram);
        Close.Relative(whole.OverSamples.Sketch.RestSquares, tiled.OverSamples.Sketch.RestSquares, 1e-6);
        Assert.All(sets, set => Close.Relative(whole.AlongRest(set), tiled.AlongRest(set), 1e-6));
        var tails = (await whole.TestAsync("", sets, CancellationToken.None)).Zip(await tiled.TestAsync("", sets, CancellationToken.None));
        Assert.All(tails, pair => Close.LogP(pair.First.Change, pair.Second.Change, 1e-6));
        Assert.All(tails, pair => Close.LogP(pair.First.Direction, pair.Second.Direction, 1e-9));
        await Assert.ThrowsAsync<InputException>(() => tiled.TestAsync("", [Set(0, 250)], CancellationToken.None));

        static WeightedGenes Set(int first, int count) => new([.. Enumerable.Range(first, count)]);
    }
}
