using System.Text.Json;
using Widemean.Numerics;
using Widemean.Numerics.Data;
using Widemean.Numerics.Preparation;

namespace Widemean.Contracts;

/// <summary>The content of a <see cref="Manifest"/>. The names of its members are a format.</summary>
/// <param name="FeatureIds">The ids, if they fill at most one page, or an earlier release stored them.</param>
/// <param name="Ids">Else their survey; the ids themselves then lie in pages beside the blocks.</param>
/// <param name="SampleNames">One distinct name a column.</param>
/// <param name="FeaturesPerBlock">The rows in every block but the last.</param>
/// <param name="Annotations">The sample sheet that goes with the matrix, if any.</param>
/// <param name="Notes">What the reader inferred or suspects.</param>
/// <param name="IsRankedList">Whether its one column holds a score for each gene.</param>
internal sealed record StoredMatrix(
    IReadOnlyList<string>? FeatureIds,
    IdSurvey? Ids,
    IReadOnlyList<string> SampleNames,
    int FeaturesPerBlock,
    SampleSheet? Annotations,
    IReadOnlyList<string> Notes,
    bool IsRankedList = false)
{
    public int Features => Ids?.Count ?? FeatureIds?.Count ?? 0;

    public int Blocks => (int)(((long)Features + FeaturesPerBlock - 1) / FeaturesPerBlock);

    public int IdPages => Ids?.Pages() ?? 0;

    public static StoredMatrix Of(MatrixInfo matrix)
    {
        var whole = new StoredMatrix(
            matrix.FeatureIds, Ids: null, matrix.SampleNames, matrix.FeaturesPerBlock, matrix.Annotations, matrix.Notes, matrix.IsRankedList);
        return whole.Features <= PagedIds.IdsPerPage ? whole : whole with { FeatureIds = null, Ids = DataWarnings.Survey(matrix.FeatureIds) };
    }

    public static byte[] WritePage(IReadOnlyList<string> ids, int page) => ClusterJson.Write(ids.Skip(page * PagedIds.IdsPerPage).Take(PagedIds.IdsPerPage));

    public static string[] ReadPage(byte[] stored, int features, int page)
    {
        const string Fault = "The ids of the dataset do not fit its manifest. Upload the dataset again.";
        try
        {
            var ids = ClusterJson.Read<string[]>(stored);
            return ids.Length == Math.Min(PagedIds.IdsPerPage, features - (page * PagedIds.IdsPerPage)) ? ids : throw new IOException(Fault);
        }
        catch (JsonException fault)
        {
            throw new IOException(Fault, fault);
        }
    }

    /// <summary>The matrix as analyses see it. Asking it for an id may wait for <paramref name="dataset"/>, which no grain's own turn may do.</summary>
    public MatrixInfo ToInfo(IDatasetGrain dataset, TimeSpan patience, CancellationToken cancellation)
    {
        string[] Fetch(int page) => Faults.RetryAsync(() => ReadPageAsync(dataset, page), patience, cancellation).GetAwaiter().GetResult();

        return new(Ids is null ? FeatureIds! : new PagedIds(Ids, Fetch), SampleNames, FeaturesPerBlock, Annotations, Notes) { IsRankedList = IsRankedList };
    }

    public async Task<IReadOnlyList<string>> AllIdsAsync(IDatasetGrain dataset)
    {
        List<string> ids = [.. FeatureIds ?? []];
        for (var page = 0; page < IdPages; page++)
        {
            ids.AddRange(await ReadPageAsync(dataset, page).ConfigureAwait(false));
        }

        return ids;
    }

    private async Task<string[]> ReadPageAsync(IDatasetGrain dataset, int page) =>
        ReadPage((await dataset.IdsAsync(page).ConfigureAwait(false)).Value, Features, page);
}
