using Widemean.Contracts;
using Widemean.Grains.Datasets;
using Widemean.Grains.Jobs;
using Widemean.Grains.Storage;

namespace Widemean.Silo.Storage;

/// <summary>Reads every stored file, and looks for each file that another one needs. It changes nothing, so silos may run meanwhile.</summary>
internal sealed class StoreCheck(IStore store, Action<string> tell)
{
    private int _faults;

    public static async Task<(int Files, int Faults)> RunAsync(string location, string? s3Endpoint, Action<string> tell, CancellationToken cancellation)
    {
        Stores.CheckEndpointIsUsed(s3Endpoint, location);
        using var store = await Stores.OpenExistingAsync(location, s3Endpoint);
        var check = new StoreCheck(store, tell);
        var files = 0;
        await foreach (var key in store.KeysAsync())
        {
            cancellation.ThrowIfCancellationRequested();
            await check.CheckAsync(key);
            files++;
        }

        return (files, check._faults);
    }

    private async Task CheckAsync(string key)
    {
        try
        {
            var missing = await MissingAsync(key);

            // A second look, since a silo may have deleted both meanwhile.
            foreach (var needed in missing.Count == 0 ? missing : missing.Intersect(await MissingAsync(key)))
            {
                Fault($"The stored file '{needed}' is missing; '{key}' needs it.");
            }
        }
        catch (UnreadableFileException fault)
        {
            Fault(fault.Message);
        }
    }

    private async Task<List<string>> MissingAsync(string key)
    {
        var missing = new List<string>();
        foreach (var folder in (await NeedsAsync(key)).GroupBy(needed => needed[..needed.LastIndexOf('/')]))
        {
            // A matrix's folder is listed. The folders of jobs may be long, so their files are asked for one by one.
            missing.AddRange(folder.Key.Contains('/')
                ? folder.Except((await store.ListAsync(folder.Key)).Select(entry => $"{folder.Key}/{entry.Name}"))
                : await folder.ToAsyncEnumerable().Where(async (needed, _) => !await ExistsAsync(needed)).ToListAsync());
        }

        return missing;
    }

    private async Task<IEnumerable<string>> NeedsAsync(string key)
    {
        switch (key.Split('/'))
        {
            case [Keys.Datasets, _]:
                return await store.ReadJsonAsync<DatasetRecord>(key) is { } dataset ? [Keys.Manifest(dataset.MatrixId)] : [];
            case [Keys.Matrices, var id, Keys.ManifestName]:
                return await store.ReadJsonAsync<StoredMatrix>(key) is { } matrix ? Keys.PiecesOf(id, matrix) : [];
            case [Keys.EndedJobs, var id]:
                return await store.ReadJsonAsync<JobRecord>(key) is { Info.State: JobState.Succeeded } ? [Keys.Of(Keys.Results, id)] : [];
            case [Keys.OpenJobs, var id]:
                if (await store.ReadJsonAsync<JobRecord>(key) is not { } job || await ExistsAsync(Keys.Of(Keys.EndedJobs, id)))
                {
                    return [];
                }

                return job.MatrixId is null ? [Keys.Of(Keys.Requests, id)] : [Keys.Of(Keys.Requests, id), Keys.Manifest(job.MatrixId)];
            default:
                await store.ReadAsync(key);
                return [];
        }
    }

    private async Task<bool> ExistsAsync(string key)
    {
        try
        {
            return await store.ReadAsync(key) is not null;
        }
        catch (UnreadableFileException)
        {
            // It is told of in its own turn.
            return true;
        }
    }

    private void Fault(string message)
    {
        _faults++;
        tell(message);
    }
}
