using Widemean.Numerics;

namespace Widemean.Silo.Storage;

/// <summary>A lock on a data directory: a silo's own if it runs alone, else shared with the silos of its cluster. It tells a mistake at once.</summary>
internal static class DirectoryClaim
{
    private const int SharingViolation = unchecked((int)0x80070020);

    private static int WouldBlock => OperatingSystem.IsWindows() ? SharingViolation : OperatingSystem.IsLinux() ? 11 : 35;

    public static FileStream Take(string path, string identityFile, bool shared)
    {
        try
        {
            return shared
                ? new(identityFile, FileMode.Open, FileAccess.Read, FileShare.Read)
                : new(identityFile, FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException fault) when (fault.HResult == WouldBlock)
        {
            throw new InputException($"Another silo uses '{path}'. Silos can share a data directory only if all of them have the same --redis.", fault);
        }
    }
}
