using System.Runtime.CompilerServices;

namespace Widemean.Formats.Reading;

/// <summary>The native build of the tool lacks what needs reflection. Where it meets such work, it starts again on the full runtime.</summary>
internal static class FullRuntime
{
    /// <summary>Replaces the process. Only the native build sets it.</summary>
    public static Action? Restart { get; set; }

    /// <summary>Throwing the result tells the native compiler that it can leave out what follows.</summary>
    public static Exception HandOver()
    {
        Restart?.Invoke();
        return new PlatformNotSupportedException("This needs the full .NET runtime.");
    }

    /// <summary>What was read from a pipe would be lost in a later restart, so the native build opens only ordinary files.</summary>
    public static void RequireUnlessRereadable(string path)
    {
        if (!RuntimeFeature.IsDynamicCodeSupported && Restart is not null && !IsRereadable(path))
        {
            throw HandOver();
        }
    }

    private static bool IsRereadable(string path)
    {
        try
        {
            var file = new FileInfo(path);
            return path != "-" && (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)) is FileInfo { Exists: true, Length: > 0 };
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }
}
