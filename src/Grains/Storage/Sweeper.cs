using Microsoft.Extensions.Logging;
using Widemean.Contracts;
using Widemean.Grains.Datasets;
using Widemean.Grains.Jobs;

namespace Widemean.Grains.Storage;

/// <summary>Frees the disk of old jobs, and of what a killed client or silo left half done.</summary>
internal sealed class Sweeper(IStore store, JobStore jobs, NodeOptions options, IGrainFactory grains, ILogger<Sweeper> logger)
{
    private static readonly TimeSpan LeaseIsLitterAfter = TimeSpan.FromHours(1);

    public async Task SweepAsync()
    {
        await DiscardOlderAsync(Keys.Scratch, options.UploadTimeout, []);
        await DiscardOlderAsync(Keys.EndedJobs, options.KeepJobsFor, []);

        // Open before ended: a job that ends between the two listings is then in at least one.
        var open = await jobs.OpenIdsAsync();
        HashSet<string> known = [.. open, .. (await store.ListAsync(Keys.EndedJobs)).Select(entry => entry.Name)];
        var grace = options.UploadTimeout < options.KeepJobsFor ? options.UploadTimeout : options.KeepJobsFor;
        await DiscardOlderAsync(Keys.Results, grace, known);
        await DiscardOlderAsync(Keys.Requests, options.UploadTimeout, [.. open]);
        await DiscardOlderAsync(Keys.Parts, options.UploadTimeout, [.. open]);
        await SweepMatricesAsync();
        foreach (var lease in await OlderAsync(Keys.Leases, LeaseIsLitterAfter, []))
        {
            await store.DiscardAsync($"{Keys.Leases}/{lease}");
        }
    }

    private async Task SweepMatricesAsync()
    {
        var allAreKnown = true;
        var records = await store.ReadAllJsonAsync<DatasetRecord>(Keys.Datasets, fault =>
        {
            allAreKnown = false;
            logger.FileUnreadable(fault.Message);
        });
        var named = records.Select(dataset => dataset.MatrixId).ToHashSet();
        foreach (var matrixId in (await OlderAsync(Keys.Matrices, options.UploadTimeout, named)).Where(Names.IsId))
        {
            // Any whole matrix may be that of a record that cannot be read, but a cut upload is nobody's.
            if (allAreKnown || !await IsSealedAsync(matrixId))
            {
                await grains.GetGrain<ICatalogGrain>(0).AbandonAsync(matrixId);
            }
        }
    }

    private async Task<bool> IsSealedAsync(string matrixId) =>
        (await store.ListAsync(Keys.Of(Keys.Matrices, matrixId))).Any(entry => entry.Name == Keys.ManifestName);

    private async Task DiscardOlderAsync(string folder, TimeSpan age, HashSet<string> except)
    {
        foreach (var name in (await OlderAsync(folder, age, except)).Where(Names.IsId))
        {
            try
            {
                await store.DiscardAsync(Keys.Of(folder, name));
            }
            catch (IOException fault)
            {
                logger.ChoreFailed($"delete {folder}/{name}", fault.Message);
            }
        }
    }

    private async Task<IEnumerable<string>> OlderAsync(string folder, TimeSpan age, HashSet<string> except)
    {
        var now = DateTimeOffset.UtcNow;
        return (await store.ListAsync(folder)).Where(entry => now - entry.Changed > age && !except.Contains(entry.Name)).Select(entry => entry.Name);
    }
}
