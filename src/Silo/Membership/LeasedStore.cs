using Widemean.Grains.Storage;

namespace Widemean.Silo.Membership;

/// <summary>The store as grains get it: closed while their silo has no lease.</summary>
internal sealed class LeasedStore(IStore store, StoreLease lease) : IStore
{
    private IStore Leased
    {
        get
        {
            lease.Check();
            return store;
        }
    }

    public async Task WriteAsync(string key, ReadOnlyMemory<byte> value) => await Leased.WriteAsync(key, value);

    public async Task<bool> CreateAsync(string key, ReadOnlyMemory<byte> value) => await Leased.CreateAsync(key, value);

    public async Task<byte[]?> ReadAsync(string key) => await Leased.ReadAsync(key);

    public async Task<StoreEntry[]> ListAsync(string folder) => await Leased.ListAsync(folder);

    public async Task<bool> DeleteAsync(string key) => await Leased.DeleteAsync(key);

    public async Task DiscardAsync(string key) => await Leased.DiscardAsync(key);
}
