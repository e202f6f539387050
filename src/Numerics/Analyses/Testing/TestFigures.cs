using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Figures;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Testing;

/// <summary>What the figures of a test are drawn from. It is stored with the report, so the names of its members are a format.</summary>
internal sealed record TestFigures(ShownSample[] Samples, NullCurve[] Curves, Component[] Components, TopFeature[] Top)
{
    public static async Task<TestFigures> MakeAsync(
        List<TestResult> results,
        Evidence evidence,
        ResolvedDesign design,
        MatrixInfo matrix,
        MatrixPreparation preparation,
        IPartRunner runner,
        CancellationToken cancellation)
    {
        var (shown, samples) = ShownSamples.Of(design, matrix);
        var (gram, top) = await runner.ReduceAsync("Figures", new FeaturePass(preparation, shown), cancellation).ConfigureAwait(false);
        return new(
            samples,
            [.. results.Select(result =>
                NullCurve.Of(result.Method, MethodCatalog.Find(result.Method).Finish(evidence).Law, result.Statistic)).OfType<NullCurve>()],
            Component.FirstTwo(gram, samples.Length),
            Array.ConvertAll(top, feature => feature with { Id = matrix.FeatureIds[feature.Row] }));
    }
}
