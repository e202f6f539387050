using Orleans.Concurrency;

namespace Widemean.Contracts;

/// <summary>The names of datasets. There is one, with key 0.</summary>
[Alias("widemean.catalog")]
internal interface ICatalogGrain : IGrainWithIntegerKey
{
    /// <summary>Gives a whole matrix a name, and discards the matrix that had it.</summary>
    [Alias("name")]
    Task<DatasetInfo> NameAsync(string name, string matrixId);

    [Alias("resolve")]
    Task<string> MatrixIdAsync(string name);

    [Alias("list")]
    Task<DatasetInfo[]> ListAsync();

    [Alias("remove")]
    Task<bool> RemoveAsync(string name);

    /// <summary>Discards a matrix unless it has a name: a cut upload, or one that served a single job.</summary>
    [Alias("abandon")]
    Task<bool> AbandonAsync(string matrixId);
}

/// <summary>One matrix, keyed by its id: it takes the upload and owns the manifest.</summary>
[Alias("widemean.dataset")]
internal interface IDatasetGrain : IGrainWithStringKey
{
    /// <summary>Stores a block of little-endian doubles that starts <paramref name="offset"/> bytes into the matrix.</summary>
    [Alias("add-block")]
    Task AddBlockAsync(int index, long offset, int samples, [Immutable] byte[] values);

    /// <summary>Stores a page of feature ids, given as JSON.</summary>
    [Alias("add-ids")]
    Task AddIdsAsync(int page, [Immutable] byte[] ids);

    [Alias("ids")]
    Task<Immutable<byte[]>> IdsAsync(int page);

    /// <summary>Stores the manifest, given as JSON, once all its blocks and pages of ids are stored.</summary>
    [Alias("seal")]
    [ResponseTimeout("00:05:00")]
    Task SealAsync([Immutable] byte[] manifest);

    [Alias("manifest-json")]
    Task<Manifest> ManifestAsync();

    [Alias("delete")]
    Task DeleteAsync();
}

/// <summary>Some thousand features for all samples, held on one silo. Work comes to it.</summary>
[Alias("widemean.feature-block")]
internal interface IFeatureBlockGrain : IGrainWithStringKey
{
    [Alias("store")]
    Task StoreAsync(int samples, [Immutable] byte[] values);

    [Alias("compute")]
    [ResponseTimeout(Wire.ComputeTimeout)]
    Task<Packet> ComputeAsync(string job, MatrixShape matrix, Packet pass, CancellationToken cancellation);

    /// <summary>Gives rows by their number in the matrix.</summary>
    [Alias("rows")]
    [ResponseTimeout(Wire.ComputeTimeout)]
    Task<RowPacket> RowsAsync(MatrixShape matrix, [Immutable] int[] rows);
}
