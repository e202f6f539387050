using Microsoft.Extensions.Logging;
using Widemean.Contracts;
using Widemean.Grains.Storage;
using Widemean.Numerics;

namespace Widemean.Grains.Datasets;

/// <summary>Takes one call at a time, so that naming and discarding never cross.</summary>
[GrainType("catalog")]
internal sealed class CatalogGrain(IStore store, ILogger<CatalogGrain> logger) : Grain, ICatalogGrain
{
    private IJobQueueGrain Queue => GrainFactory.GetGrain<IJobQueueGrain>(0);

    public async Task<DatasetInfo> NameAsync(string name, string matrixId)
    {
        var key = Keys.Named(Keys.Datasets, name);
        var matrix = (await GrainFactory.GetGrain<IDatasetGrain>(matrixId).ManifestAsync()).Open();
        var replaced = await MatrixIdOrNullAsync(key);
        var info = new DatasetInfo
        {
            Name = name,
            Features = matrix.Features,
            Samples = matrix.SampleNames.Count,
            Created = DateTimeOffset.UtcNow,
            Warnings = matrix.Notes.ToArray(),
        };
        await store.WriteJsonAsync(key, new DatasetRecord(matrixId, info));
        logger.DatasetStored(name, info.Features, info.Samples);
        if (replaced is not null && replaced != matrixId)
        {
            await Queue.DiscardAsync(replaced);
        }

        return info;
    }

    public async Task<string> MatrixIdAsync(string name) =>
        (await store.ReadJsonAsync<DatasetRecord>(Keys.Named(Keys.Datasets, name)))?.MatrixId ?? throw await NotFoundAsync(name);

    public async Task<DatasetInfo[]> ListAsync() =>
    [
        .. (await ReadableAsync())
            .Select(record => record.Info with { Warnings = record.Info.Warnings.ToArray() })
            .OrderBy(info => info.Name, StringComparer.Ordinal),
    ];

    public async Task<bool> RemoveAsync(string name)
    {
        var key = Keys.Named(Keys.Datasets, name);
        var matrixId = await MatrixIdOrNullAsync(key);
        if (!await store.DeleteAsync(key))
        {
            return false;
        }

        logger.DatasetRemoved(name);
        if (matrixId is not null)
        {
            await Queue.DiscardAsync(matrixId);
        }

        return true;
    }

    public async Task<bool> AbandonAsync(string matrixId)
    {
        var isNamed = (await ReadableAsync()).Any(record => record.MatrixId == matrixId);
        if (!isNamed)
        {
            await Queue.DiscardAsync(matrixId);
        }

        return !isNamed;
    }

    private Task<List<DatasetRecord>> ReadableAsync() => store.ReadAllJsonAsync<DatasetRecord>(Keys.Datasets, fault => logger.FileUnreadable(fault.Message));

    // A damaged record can still be replaced or removed; the sweep then finds its matrix.
    private async Task<string?> MatrixIdOrNullAsync(string key)
    {
        try
        {
            return (await store.ReadJsonAsync<DatasetRecord>(key))?.MatrixId;
        }
        catch (UnreadableFileException)
        {
            return null;
        }
    }

    private async Task<ClusterException> NotFoundAsync(string name)
    {
        var names = Array.ConvertAll(await ListAsync(), dataset => dataset.Name);
        var choices = names.Length == 0 ? "The cluster has none." : Wording.Choices(name, "datasets", names);
        return new(ClusterFault.NotFound, $"There is no dataset '{name}'. {choices}");
    }
}
