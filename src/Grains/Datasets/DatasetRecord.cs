using Widemean.Contracts;
using Widemean.Grains.Storage;

namespace Widemean.Grains.Datasets;

/// <summary>What is stored under the name of a dataset. It is written last, so a dataset exists only once it is whole.</summary>
internal sealed record DatasetRecord(string MatrixId, DatasetInfo Info)
{
    public static async Task<List<DatasetRecord>> ReadAllAsync(IStore store, Action<DamagedFileException>? skip = null)
    {
        var records = new List<DatasetRecord>();
        foreach (var entry in await store.ListAsync(Keys.Datasets))
        {
            try
            {
                if (await store.ReadJsonAsync<DatasetRecord>($"{Keys.Datasets}/{entry.Name}") is { } record)
                {
                    records.Add(record);
                }
            }
            catch (DamagedFileException fault) when (skip is not null)
            {
                skip(fault);
            }
        }

        return records;
    }
}
