using Widemean.Contracts;
using Widemean.Grains.Datasets;
using Widemean.Grains.Jobs;

namespace Widemean.Grains.Storage;

/// <summary>Frees the disk of old jobs, and of what a killed client or silo left half done.</summary>
internal sealed class Sweeper(IStore store, JobStore jobs, NodeOptions options, IGrainFactory grains)
{
    public async Task SweepAsync()
    {
        await DeleteOlderAsync(Keys.Scratch, options.UploadTimeout, []);
        await DeleteOlderAsync(Keys.EndedJobs, options.KeepJobsFor, []);

        // Open before ended: a job that ends between the two listings is then in at least one.
        var open = await jobs.OpenIdsAsync();
        HashSet<string> known = [.. open, .. (await store.ListAsync(Keys.EndedJobs)).Select(entry => entry.Name)];
        var grace = options.UploadTimeout < options.KeepJobsFor ? options.UploadTimeout : options.KeepJobsFor;
        await DeleteOlderAsync(Keys.Results, grace, known);
        await DeleteOlderAsync(Keys.Requests, options.UploadTimeout, [.. open]);
        await DeleteOlderAsync(Keys.Parts, options.UploadTimeout, [.. open]);

        // A record that cannot be read ends the sweep here, so its matrix is never taken for litter.
        var named = (await DatasetRecord.ReadAllAsync(store)).Select(dataset => dataset.MatrixId).ToHashSet();
        foreach (var matrixId in (await OlderAsync(Keys.Matrices, options.UploadTimeout, named)).Where(Names.IsId))
        {
            await grains.GetGrain<ICatalogGrain>(0).AbandonAsync(matrixId);
        }
    }

    private async Task DeleteOlderAsync(string folder, TimeSpan age, HashSet<string> except)
    {
        foreach (var name in (await OlderAsync(folder, age, except)).Where(Names.IsId))
        {
            await store.DeleteAsync(Keys.Of(folder, name));
        }
    }

    private async Task<IEnumerable<string>> OlderAsync(string folder, TimeSpan age, HashSet<string> except)
    {
        var now = DateTimeOffset.UtcNow;
        return (await store.ListAsync(folder)).Where(entry => now - entry.Changed > age && !except.Contains(entry.Name)).Select(entry => entry.Name);
    }
}
