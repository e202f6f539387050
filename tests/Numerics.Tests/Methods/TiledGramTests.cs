using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Passes;

namespace Widemean.Numerics.Tests.Methods;

public class TiledGramTests
{
    private static readonly MatrixInfo Large = new([.. Enumerable.Range(0, 5001).Select(Study.Gene)], [.. Enumerable.Range(0, 5002).Select(Study.Gene)], 400, null, []);

    [Theory]
    [InlineData(1, new[] { 9, 12 })]
    [InlineData(5, new[] { 9, 12 })]
    [InlineData(100, new[] { 9, 12 })]
    [InlineData(7, new[] { 23 })]
    [InlineData(8, new[] { 5, 14, 4, 6 })]
    public async Task Tiles_give_what_the_whole_matrix_gives(int order, int[] sizes)
    {
        var study = Study.Random(order, 150, sizes);
        var names = study.Sheet().Rows.Select(row => row[0]).ToList();
        var matrix = new FeatureMatrix(study.Values.ToArray(), [.. Enumerable.Range(0, 150).Select(Study.Gene)], names, featuresPerBlock: 40);
        var resolved = DesignResolver.Resolve(study.Comparison, matrix.Info, []);
        var methods = MethodCatalog.Select(["all"], resolved.Design).Where(method => method.Info.NeedsOnlyTraces).ToList();
        var battery = new Battery(new(resolved.Design, new(), 150, Diagnose: true), methods);
        var preparation = new TestRequest().PlanPreparation(resolved, matrix.Info);

        var tiled = await new TiledSums(battery, preparation, matrix.Info, new ThreadRunner(matrix, 2)) { MostOrder = order }.RunAsync(CancellationToken.None);

        var evidence = battery.Evidence(tiled.Sums, CancellationToken.None);
        Assert.True(methods.Count >= 5);
        Assert.All(methods, method =>
        {
            var whole = study.Test(method.Id);
            Close.Relative(whole.Statistic, method.Finish(evidence).Statistic, 1e-10);
            Close.LogP(whole.Log10P, method.Finish(evidence).Log10P(), 1e-8);
        });
    }

    [Theory]
    [InlineData(null, 0, "For rotation, either.* these take any number: l2n,")]
    [InlineData("zz", 0, "For zz, either.*5002 and 5001")]
    [InlineData("l2n", 100, "For --permutations, either")]
    public void What_needs_the_whole_matrix_is_refused_past_its_limit(string? method, int permutations, string message)
    {
        var request = new TestRequest { Comparison = new() { OneSample = true }, Methods = method is null ? [] : [method], Permutations = permutations };

        Assert.Matches(message, Assert.Throws<InputException>(() => request.CheckAndEstimateCost(Large)).Message);
    }
}
