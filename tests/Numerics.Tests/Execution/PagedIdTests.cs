using System.Text.Json;
using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Tests.Execution;

public class PagedIdTests
{
    private const int Features = (2 * PagedIds.IdsPerPage) + 9;

    private static readonly string[] Samples = ["a", "b", "c", "d"];
    private static readonly double[,] Values = WithUnusableRows();

    public static IEnumerable<object[]> Cases =>
        from enriches in new[] { false, true } from ids in new[] { "distinct", "repeated", "first", "any case", "chip", "figures" } select new object[] { enriches, ids };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_coordinator_of_gene_sets_fetches_no_page_of_ids(bool enriches)
    {
        var matrix = new FeatureMatrix(Study.Gaussian(1, Features, 4).ToArray(), [.. Enumerable.Range(0, Features).Select(row => $"g{row}")], Samples);

        Assert.Empty(await PagesFetchedAsync(Request(enriches, figures: false, new()), matrix, DataWarnings.Survey(matrix.FeatureIds), size: ":21"));
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task The_coordinator_of_gene_sets_fetches_only_the_page_that_a_warning_names(bool enriches, string ids)
    {
        var matrix = Matrix(hasRepeats: ids != "distinct");
        var request = Request(enriches, ids == "figures", ids switch
        {
            "first" => new() { Collapse = Collapse.First },
            "any case" => new() { IgnoreCase = true, Collapse = Collapse.Median },
            "chip" => new() { Chip = Enumerable.Range(0, Features).Where(row => row % 6553 < 9).ToDictionary(row => $"g{row}", row => $"g{row - (row % 6553 / 5 * 5)}") },
            _ => new(),
        });

        Assert.Equal([0], await PagesFetchedAsync(request, matrix, DataWarnings.Survey(matrix.FeatureIds)));
    }

    [Theory]
    [InlineData(false, false, 1)]
    [InlineData(false, true, 3)]
    [InlineData(true, false, 3)]
    public async Task A_survey_without_the_alike_rows_serves_only_where_they_do_not_matter(bool hasRepeats, bool ignoresCase, int pages)
    {
        var matrix = Matrix(hasRepeats);
        var request = Request(enriches: false, figures: false, new() { IgnoreCase = ignoresCase });

        Assert.Equal(pages, (await PagesFetchedAsync(request, matrix, DataWarnings.Survey(matrix.FeatureIds) with { Alike = null })).Count);
    }

    [Fact]
    public void A_survey_keeps_at_most_a_page_of_alike_rows()
    {
        Assert.Equal([0, 2, 3, 4], DataWarnings.Survey(["Ab", "b", "aB", "é", "É", "è", "@", "`"]).Alike.Rows);
        Assert.Null(DataWarnings.Survey([.. Enumerable.Repeat("a", PagedIds.IdsPerPage + 1)]).Alike);
    }

    private static double[,] WithUnusableRows()
    {
        var values = Study.Gaussian(1, Features, 4).ToArray();
        for (var row = 0; row < Features; row += 7)
        {
            (values[row, 0], values[row, 1], values[row, 2], values[row, 3]) = (row % 2 == 0 ? 0 : double.NaN, 0, 0, 0);
        }

        return values;
    }

    // Members come again before and after their own row, some in another case.
    private static FeatureMatrix Matrix(bool hasRepeats) => new(
        Values,
        [.. Enumerable.Range(0, Features).Select(row => hasRepeats && row % 997 is > 10 and < 14 ? $"{(row % 3 == 0 ? 'G' : 'g')}{(row % 20 * 6553) + (row % 11)}" : $"g{row}")],
        Samples);

    private static MatrixRequest Request(bool enriches, bool figures, SetOptions matching)
    {
        var letter = matching.IgnoreCase ? 'G' : 'g';
        List<GeneSet> sets =
        [
            .. Enumerable.Range(0, 4).Select(set =>
                new GeneSet { Name = $"s{set}", Members = [.. Enumerable.Range(0, 21).Select(member => $"{letter}{(member * 6553) + set}"), "absent"] }),
        ];
        MatrixRequest request = enriches ? new EnrichRequest { Sets = sets, Matching = matching } : new ScreenRequest { Sets = sets, Matching = matching };
        return request with { Comparison = new() { OneSample = true }, Figures = figures };
    }

    /// <summary>Also asserts that the report is that of a run with all ids at hand.</summary>
    private static async Task<List<int>> PagesFetchedAsync(AnalysisRequest request, FeatureMatrix matrix, IdSurvey survey, string size = "")
    {
        var (pages, fetched) = (matrix.FeatureIds.Chunk(PagedIds.IdsPerPage).ToArray(), new List<int>());
        var paged = matrix.Info with
        {
            FeatureIds = new PagedIds(survey, page =>
            {
                fetched.Add(page);
                return pages[page];
            }),
        };

        var whole = await request.RunAsync(matrix.Info, new ThreadRunner(matrix, threads: 2), CancellationToken.None);
        var searched = await request.RunAsync(paged, new Searcher(new(matrix, threads: 2), pages), CancellationToken.None);

        Assert.Contains("\"Set\":\"s3\",\"Description\":\"\",\"Size\"" + size, JsonSerializer.Serialize(searched), StringComparison.Ordinal);
        Assert.Equal(JsonSerializer.Serialize(whole), JsonSerializer.Serialize(searched));
        return fetched;
    }

    private sealed class Searcher(ThreadRunner threads, string[][] pages) : IPartRunner, IIdSearcher
    {
        public int OwnThreads => 1;

        public Task<TResult> ReduceAsync<TResult>(string stage, BlockPass<TResult> pass, CancellationToken cancellation) => threads.ReduceAsync(stage, pass, cancellation);

        public Task RunAsync<TResult>(string stage, int count, Func<int, Part<TResult>> partAt, Action<TResult> consume, CancellationToken cancellation) =>
            threads.RunAsync(stage, count, partAt, consume, cancellation);

        public Task<List<FoundIds>> SearchAsync(IdSearch search, CancellationToken cancellation) =>
            Task.FromResult(pages.Select((page, number) => search.In(number, page)).ToList());
    }
}
