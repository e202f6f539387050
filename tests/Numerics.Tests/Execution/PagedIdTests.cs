using System.Text.Json;
using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Tests.Execution;

public class PagedIdTests
{
    private const int Features = (2 * PagedIds.IdsPerPage) + 9;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_coordinator_of_gene_sets_fetches_no_page_of_ids(bool enriches)
    {
        string[] ids = [.. Enumerable.Range(0, Features).Select(row => $"g{row}")], samples = ["a", "b", "c", "d"];
        var matrix = new FeatureMatrix(Study.Gaussian(1, Features, 4).ToArray(), ids, samples);
        List<GeneSet> sets = [.. Enumerable.Range(0, 4).Select(set => new GeneSet { Name = $"s{set}", Members = [.. ids.Where((_, row) => row % 6553 == set), "absent"] })];
        var comparison = new Comparison { OneSample = true };
        AnalysisRequest request = enriches ? new EnrichRequest { Comparison = comparison, Sets = sets } : new ScreenRequest { Comparison = comparison, Sets = sets };
        var paged = matrix.Info with { FeatureIds = new PagedIds(DataWarnings.Survey(ids), page => throw new InvalidOperationException($"Page {page} was fetched.")) };

        var whole = await request.RunAsync(matrix.Info, new ThreadRunner(matrix, threads: 2), CancellationToken.None);
        var searched = await request.RunAsync(paged, new Searcher(new(matrix, threads: 2), ids), CancellationToken.None);

        Assert.Contains("\"Size\":21", JsonSerializer.Serialize(searched), StringComparison.Ordinal);
        Assert.Equal(JsonSerializer.Serialize(whole), JsonSerializer.Serialize(searched));
    }

    private sealed class Searcher(ThreadRunner threads, string[] ids) : IPartRunner, IIdSearcher
    {
        public int OwnThreads => 1;

        public Task<TResult> ReduceAsync<TResult>(string stage, BlockPass<TResult> pass, CancellationToken cancellation) => threads.ReduceAsync(stage, pass, cancellation);

        public Task RunAsync<TResult>(string stage, int count, Func<int, Part<TResult>> partAt, Action<TResult> consume, CancellationToken cancellation) =>
            threads.RunAsync(stage, count, partAt, consume, cancellation);

        public Task<List<FoundIds>> SearchAsync(IdSearch search, CancellationToken cancellation) =>
            Task.FromResult(ids.Chunk(PagedIds.IdsPerPage).Select((page, number) => search.In(number, page)).ToList());
    }
}
