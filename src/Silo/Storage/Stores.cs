using Widemean.Contracts;
using Widemean.Grains.Storage;
using Widemean.Numerics;

namespace Widemean.Silo.Storage;

/// <summary>Opens what <c>--data</c> names.</summary>
internal static class Stores
{
    public static bool IsBucket(string location) => location.StartsWith(S3Store.Scheme, StringComparison.OrdinalIgnoreCase);

    public static IBackingStore Open(string location, string? s3Endpoint) =>
        IsBucket(location) ? new S3Store(location, s3Endpoint)
        : location.Length == 0 || location.Contains("://", StringComparison.Ordinal)
            ? throw new InputException($"'{location}' is neither a directory nor s3://BUCKET/PREFIX.")
        : new FileStore(Path.GetFullPath(location));

    public static void CheckEndpointIsUsed(string? s3Endpoint, params string[] locations)
    {
        if (s3Endpoint is not null && !locations.Any(IsBucket))
        {
            throw new InputException("--s3-endpoint needs --data s3://BUCKET/PREFIX.");
        }
    }

    /// <summary>Opens a store that a silo has used.</summary>
    public static async Task<IBackingStore> OpenExistingAsync(string location, string? s3Endpoint)
    {
        var store = Open(location, s3Endpoint);
        return await store.IdentifyAsync(create: false) is null ? throw new InputException($"There is no Widemean store at '{location}'.") : store;
    }

    /// <summary>Gives the id of a silo's store, making the store if it is new. With it comes a directory's lock, to be held while the silo runs.</summary>
    public static async Task<(string Id, IDisposable? Claim)> PrepareAsync(IBackingStore store, string location, bool shared)
    {
        try
        {
            var id = await store.IdentifyAsync(create: true) ?? throw new IOException($"Its folder '{Keys.Identity}' has lost the file that names it.");

            // So that a store that takes no writes is known now, and by its cause.
            var trial = Keys.Of(Keys.Scratch, Names.NewId());
            await store.TouchAsync(trial);
            await store.DiscardAsync(trial);
            return (id, store is FileStore directory ? DirectoryClaim.Take(location, directory.IdentityFile!, shared) : null);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"Cannot use '{location}' as the data directory: {fault.Message}", fault);
        }
    }
}
