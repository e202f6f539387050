using Widemean.Contracts;

namespace Widemean.Client.Links;

/// <summary>What a client asks of a cluster. Each call is tried once, and may be repeated without harm.</summary>
internal interface IClusterLink : IAsyncDisposable
{
    /// <summary>Reaches the cluster unless it has before, and else names the cause.</summary>
    Task ConnectAsync();

    Task AddBlockAsync(string matrixId, int index, long offset, int samples, byte[] values);

    Task AddIdsAsync(string matrixId, int page, byte[] ids);

    Task SealAsync(string matrixId, byte[] manifest);

    Task<DatasetInfo> NameAsync(string name, string matrixId);

    Task AbandonAsync(string matrixId);

    Task<DatasetInfo[]> ListDatasetsAsync();

    /// <summary>The ids of a dataset's features.</summary>
    Task<IReadOnlyList<string>?> FeatureIdsAsync(string name);

    Task<bool> RemoveDatasetAsync(string name);

    Task<JobInfo> SubmitAsync(string jobId, Submission submission);

    Task<JobInfo> WatchAsync(string jobId, TimeSpan wait);

    Task<byte[]> ResultAsync(string jobId);

    Task<JobInfo> CancelAsync(string jobId);

    Task<JobInfo[]> ListJobsAsync(int limit);
}
