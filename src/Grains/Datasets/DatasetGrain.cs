using System.Globalization;
using System.Text.Json;
using Orleans.Concurrency;
using Widemean.Contracts;
using Widemean.Grains.Memory;
using Widemean.Grains.Silos;
using Widemean.Grains.Storage;
using Widemean.Numerics;

namespace Widemean.Grains.Datasets;

[GrainType("dataset")]
[Reentrant]
internal sealed class DatasetGrain(IStore store, BlockRouter blocks, Roster roster, NodeOptions options, SiloMemory memory) : Grain, IDatasetGrain
{
    private Manifest? _manifest;
    private bool _deleted;

    private string Id => this.GetPrimaryKeyString();

    public async Task AddBlockAsync(int index, long offset, int samples, byte[] values)
    {
        if (offset + values.Length > options.MaxUploadBytes)
        {
            throw new ClusterException(ClusterFault.TooLarge, string.Create(
                CultureInfo.InvariantCulture,
                $"The matrix is over this cluster's limit of {options.MaxUploadBytes:N0} bytes (MaxUploadBytes), at 8 bytes a value."));
        }

        await blocks.Grain(Id, index).StoreAsync(samples, values);
        await DeleteIfGivenUpAsync();
    }

    public async Task AddIdsAsync(int page, byte[] ids)
    {
        await store.WriteAsync(Keys.IdPage(Id, page), ids);
        await DeleteIfGivenUpAsync();
    }

    public async Task<Immutable<byte[]>> IdsAsync(int page) => new(await IdPages.ReadAsync(store, Id, page));

    public async Task SealAsync(byte[] manifest)
    {
        using var reading = memory.ForTransfer("The list of the matrix's ids");
        await reading.GrowToAsync(MemoryNeeds.OfJson(manifest.Length), CancellationToken.None);
        var sealing = new Manifest { Json = manifest };
        var matrix = await Task.Run(() => Check(sealing));
        var folder = Keys.Of(Keys.Matrices, Id);
        var stored = (await store.ListAsync(folder)).Select(entry => $"{folder}/{entry.Name}").ToHashSet();
        if (!Keys.PiecesOf(Id, matrix).All(stored.Contains))
        {
            throw new InputException("The upload paused for longer than the cluster waits (UploadTimeout). Upload it again.");
        }

        await store.WriteAsync(Keys.Manifest(Id), manifest);
        _manifest = sealing;
    }

    public async Task<Manifest> ManifestAsync()
    {
        if (_manifest is null && await store.ReadAsync(Keys.Manifest(Id)) is { } json)
        {
            _manifest = new() { Json = json };
        }

        return !_deleted && _manifest is not null ? _manifest : throw new ClusterException(ClusterFault.NotFound, "The dataset has been removed.");
    }

    public async Task DeleteAsync()
    {
        _deleted = true;
        _manifest = null;
        await store.DiscardAsync(Keys.Of(Keys.Matrices, Id));
        await Task.WhenAll(roster.Active.Select(silo => GrainFactory.On<ISiloGrain>(silo).ForgetAsync(Id)));
    }

    private static StoredMatrix Check(Manifest manifest)
    {
        try
        {
            return manifest.Open() is { Features: > 0, SampleNames.Count: > 0, FeaturesPerBlock: > 0, Notes: not null } matrix
                && matrix.Ids is null or { SummaryRows: not null, Dates.First: not null, Repeated.First: not null, Alike: null or { Rows: not null, Ids: not null } }
                ? matrix
                : throw new InputException("The manifest of the matrix is incomplete.");
        }
        catch (JsonException fault)
        {
            throw new InputException("The manifest of the matrix cannot be read.", fault);
        }
    }

    // The upload may have been given up while a piece of it was under way.
    private Task DeleteIfGivenUpAsync() => _deleted ? DeleteAsync() : Task.CompletedTask;
}
