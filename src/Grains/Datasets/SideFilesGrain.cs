using Microsoft.Extensions.Logging;
using Orleans.Concurrency;
using Widemean.Contracts;
using Widemean.Grains.Storage;

namespace Widemean.Grains.Datasets;

/// <summary>It holds nothing, so each silo has its own, and a large file crosses no further wire.</summary>
[GrainType("side-files")]
[StatelessWorker(1)]
[Reentrant]
internal sealed class SideFilesGrain(IStore store, ILogger<SideFilesGrain> logger) : Grain, ISideFilesGrain
{
    private string Folder => SideFileKinds.All.Single(kind => kind == this.GetPrimaryKeyString());

    public Task PutAsync(string name, byte[] json) => store.WriteAsync(Keys.Named(Folder, name), json);

    public async Task<Immutable<byte[]?>> GetAsync(string name) => new(await store.ReadAsync(Keys.Named(Folder, name)));

    public async Task<long> BytesAsync(string name)
    {
        var key = Keys.Named(Folder, name);
        return (await store.ListAsync(Folder)).FirstOrDefault(entry => $"{Folder}/{entry.Name}" == key)?.Bytes ?? 0;
    }

    public async Task<SideFileInfo[]> ListAsync()
    {
        var files = await store.ReadAllJsonAsync<SideFileInfo>(Folder, fault => logger.FileUnreadable(fault.Message));
        return [.. files.OrderBy(file => file.Name, StringComparer.Ordinal)];
    }

    public Task<bool> RemoveAsync(string name) => store.DeleteAsync(Keys.Named(Folder, name));
}
