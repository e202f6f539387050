using Widemean.Numerics;

namespace Widemean.Cluster.Tests.InProcess;

/// <summary>More samples than a Gram matrix may have.</summary>
public sealed class ManySamplesTests(TestSilos silos) : IClassFixture<TestSilos>
{
    private const int Samples = 5010;

    [Fact]
    public async Task A_test_in_tiles_gives_the_same_bytes()
    {
        var text = await SameAsync(Studies.Noise(5001, Samples, seed: 1), new TestRequest { Comparison = Studies.ByTurns(Samples), Methods = ["all"] });

        Assert.All(["l2n", "l2d", "cq", "clx"], method => Assert.Contains($"\"{method}\"", text, StringComparison.Ordinal));
    }

    [Fact]
    public async Task So_do_enrich_and_a_screen()
    {
        var matrix = Studies.Noise(200, Samples, seed: 2, featuresPerBlock: 70);
        var sets = Studies.RandomSets(matrix, 30, size: 20);

        await SameAsync(matrix, new EnrichRequest { Comparison = Studies.ByTurns(Samples), Sets = sets });
        await SameAsync(matrix, new ScreenRequest { Comparison = Studies.ByTurns(Samples), Sets = sets });
    }

    private async Task<string> SameAsync(FeatureMatrix matrix, AnalysisRequest request)
    {
        await silos.Client.UploadMatrixAsync("wide", matrix);
        var text = Studies.Text(await silos.Client.RunAsync("wide", request));
        Assert.Equal(await Studies.OnThreadsAsync(matrix, request), text);
        return text;
    }
}
