using Widemean.Contracts;

namespace Widemean.Client.Links;

/// <summary>A link that calls the grains itself: through a gateway, or from inside a silo.</summary>
internal abstract class GrainLink : IClusterLink
{
    public static ICatalogGrain Catalog(IGrainFactory grains) => grains.GetGrain<ICatalogGrain>(0);

    public static ICoordinatorGrain Job(IGrainFactory grains, string id) => grains.GetGrain<ICoordinatorGrain>(Names.CheckJobId(id));

    public abstract Task ConnectAsync();

    public abstract Task<T> CallAsync<T>(Func<IGrainFactory, Task<T>> call);

    public abstract ValueTask DisposeAsync();

    public Task AddBlockAsync(string matrixId, int index, long offset, int samples, byte[] values) =>
        CallAsync(grains => grains.GetGrain<IDatasetGrain>(matrixId).AddBlockAsync(index, offset, samples, values).AsDone());

    public Task AddIdsAsync(string matrixId, int page, byte[] ids) =>
        CallAsync(grains => grains.GetGrain<IDatasetGrain>(matrixId).AddIdsAsync(page, ids).AsDone());

    public Task SealAsync(string matrixId, byte[] manifest) => CallAsync(grains => grains.GetGrain<IDatasetGrain>(matrixId).SealAsync(manifest).AsDone());

    public Task<DatasetInfo> NameAsync(string name, string matrixId) => CallAsync(grains => Catalog(grains).NameAsync(name, matrixId));

    public Task AbandonAsync(string matrixId) => CallAsync(grains => Catalog(grains).AbandonAsync(matrixId));

    public Task<DatasetInfo[]> ListDatasetsAsync() => CallAsync(grains => Catalog(grains).ListAsync());

    public Task<IReadOnlyList<string>?> FeatureIdsAsync(string name) => CallAsync<IReadOnlyList<string>?>(async grains =>
    {
        var dataset = grains.GetGrain<IDatasetGrain>(await Catalog(grains).MatrixIdAsync(name).ConfigureAwait(false));
        return await (await dataset.ManifestAsync().ConfigureAwait(false)).Open().AllIdsAsync(dataset).ConfigureAwait(false);
    });

    public Task<bool> RemoveDatasetAsync(string name) => CallAsync(grains => Catalog(grains).RemoveAsync(name));

    public Task<JobInfo> SubmitAsync(string jobId, Submission submission) => CallAsync(grains => Job(grains, jobId).SubmitAsync(submission));

    public Task<JobInfo> WatchAsync(string jobId, TimeSpan wait) => CallAsync(grains => Job(grains, jobId).WatchAsync(wait));

    public async Task<byte[]> ResultAsync(string jobId) => (await CallAsync(grains => Job(grains, jobId).ResultAsync()).ConfigureAwait(false)).Value;

    public Task<JobInfo> CancelAsync(string jobId) => CallAsync(grains => Job(grains, jobId).CancelAsync());

    public Task<JobInfo[]> ListJobsAsync(int limit) => CallAsync(grains => grains.GetGrain<IJobQueueGrain>(0).ListAsync(limit));
}
