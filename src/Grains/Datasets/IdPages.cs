using Widemean.Grains.Storage;

namespace Widemean.Grains.Datasets;

/// <summary>The stored ids of a long matrix.</summary>
internal static class IdPages
{
    public static async Task<byte[]> ReadAsync(IStore store, string matrixId, int page)
    {
        var key = Keys.IdPage(matrixId, page);
        try
        {
            return await store.ReadAsync(key).ConfigureAwait(false) ?? throw new IOException($"The stored file '{key}' is missing. Upload the dataset again.");
        }
        catch (DamagedFileException fault)
        {
            throw new IOException($"{fault.Message} Upload the dataset again.", fault);
        }
    }
}
