using Widemean.Contracts;
using Widemean.Grains.Storage;

namespace Widemean.Silo.Storage;

internal static class StoreContents
{
    /// <summary>The key of every value, those that others refer to first, and within a folder the oldest first.</summary>
    public static async IAsyncEnumerable<string> KeysAsync(this IStore store)
    {
        (string Folder, int Depth)[] layout =
        [
            (Keys.Matrices, 2), (Keys.Datasets, 1), .. SideFileKinds.All.Select(kind => (kind, 1)),
            (Keys.Requests, 1), (Keys.Parts, 3), (Keys.Results, 1), (Keys.EndedJobs, 1), (Keys.OpenJobs, 1),
        ];
        foreach (var (folder, depth) in layout)
        {
            await foreach (var key in KeysAsync(store, folder, depth))
            {
                yield return key;
            }
        }
    }

    private static async IAsyncEnumerable<string> KeysAsync(IStore store, string folder, int depth)
    {
        foreach (var entry in (await store.ListAsync(folder)).OrderBy(entry => entry.Changed).ThenBy(entry => entry.Name, StringComparer.Ordinal))
        {
            var key = $"{folder}/{entry.Name}";
            await foreach (var found in depth == 1 ? AsyncEnumerable.Repeat(key, 1) : KeysAsync(store, key, depth - 1))
            {
                yield return found;
            }
        }
    }
}
