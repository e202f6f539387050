using Widemean.Contracts;

namespace Widemean.Grains.Storage;

/// <summary>All that must last, as whole values under keys such as <c>matrices/ID/manifest</c>. Every silo sees the same store.</summary>
internal interface IStore
{
    /// <summary>Stores a value durably. Readers see all of it or none.</summary>
    /// <exception cref="IOException">It could not be stored.</exception>
    Task WriteAsync(string key, ReadOnlyMemory<byte> value);

    /// <summary>Gives the value, or null where there is none.</summary>
    /// <exception cref="DamagedFileException">It is not what was written.</exception>
    Task<byte[]?> ReadAsync(string key);

    /// <summary>The values and folders directly in a folder.</summary>
    Task<StoreEntry[]> ListAsync(string folder);

    /// <summary>Deletes a value, or a folder with all in it, and says whether it was there.</summary>
    Task<bool> DeleteAsync(string key);
}

/// <summary>A value or a folder, with the time of its last change.</summary>
internal sealed record StoreEntry(string Name, DateTimeOffset Changed);

internal sealed class DamagedFileException(string key) : IOException($"The stored file '{key}' is damaged: its checksum does not match.");

internal static class StoreExtensions
{
    public static Task WriteJsonAsync<T>(this IStore store, string key, T value) => store.WriteAsync(key, ClusterJson.Write(value));

    public static async Task<T?> ReadJsonAsync<T>(this IStore store, string key)
        where T : class =>
        await store.ReadAsync(key).ConfigureAwait(false) is { } json ? ClusterJson.Read<T>(json) : null;
}
