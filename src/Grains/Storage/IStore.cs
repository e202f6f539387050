using System.Text.Json;
using Widemean.Contracts;

namespace Widemean.Grains.Storage;

/// <summary>
/// All that must last, as whole values under keys such as <c>matrices/ID/manifest</c>. Every silo sees the same store.
/// While all of it is out of reach, each call throws a <see cref="ClusterException"/> that is an outage.
/// </summary>
internal interface IStore
{
    /// <summary>Stores a value durably. Readers see all of it or none.</summary>
    /// <exception cref="IOException">It could not be stored.</exception>
    Task WriteAsync(string key, ReadOnlyMemory<byte> value);

    /// <summary>The same, unless the key has a value; of several that try at once, one succeeds. Says whether this one did.</summary>
    Task<bool> CreateAsync(string key, ReadOnlyMemory<byte> value);

    /// <summary>Gives the value, or null where there is none.</summary>
    /// <exception cref="UnreadableFileException">This value cannot be read, though others may.</exception>
    Task<byte[]?> ReadAsync(string key);

    /// <summary>The values and folders directly in a folder.</summary>
    Task<StoreEntry[]> ListAsync(string folder);

    /// <summary>Deletes a value durably, and says whether it was there.</summary>
    Task<bool> DeleteAsync(string key);

    /// <summary>Frees the room of a value, or of a folder with all in it. A power cut may bring it back.</summary>
    Task DiscardAsync(string key);
}

/// <summary>A directory or a bucket, with what the host needs of it beyond what grains do.</summary>
internal interface IBackingStore : IStore, IDisposable
{
    /// <summary>
    /// The id that all silos on this store see, whatever their path to it; null if it has none and is not to get one.
    /// Once it has been found, its loss is an outage.
    /// </summary>
    Task<string?> IdentifyAsync(bool create);

    /// <summary>Makes an empty entry, or renews its time. That takes no room, so it works on a full disk.</summary>
    Task TouchAsync(string key);
}

/// <summary>A value or a folder, with the time of its last change and, for a value, the room that it takes.</summary>
internal sealed record StoreEntry(string Name, DateTimeOffset Changed, long Bytes);

internal class UnreadableFileException(string key, string cause, Exception? inner = null) : IOException($"The stored file '{key}' {cause}", inner);

internal sealed class DamagedFileException(string key) : UnreadableFileException(key, "is damaged: its checksum does not match.");

internal static class StoreExtensions
{
    public static Task WriteJsonAsync<T>(this IStore store, string key, T value) => store.WriteAsync(key, ClusterJson.Write(value));

    public static async Task<T?> ReadJsonAsync<T>(this IStore store, string key)
        where T : class
    {
        try
        {
            return await store.ReadAsync(key).ConfigureAwait(false) is { } json ? ClusterJson.Read<T>(json) : null;
        }
        catch (JsonException fault)
        {
            throw new UnreadableFileException(key, "holds something that this release does not know; a later release wrote it.", fault);
        }
    }

    /// <summary>Reads all values in a folder. One that cannot be read goes to <paramref name="skip"/>, and hides no other.</summary>
    public static async Task<List<T>> ReadAllJsonAsync<T>(this IStore store, string folder, Action<UnreadableFileException> skip)
        where T : class
    {
        var values = new List<T>();
        foreach (var entry in await store.ListAsync(folder).ConfigureAwait(false))
        {
            try
            {
                if (await store.ReadJsonAsync<T>($"{folder}/{entry.Name}").ConfigureAwait(false) is { } value)
                {
                    values.Add(value);
                }
            }
            catch (UnreadableFileException fault)
            {
                skip(fault);
            }
        }

        return values;
    }
}
