using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Widemean.Grains.Storage;

/// <summary>Makes writes outlast a power cut, and says when it cannot: on Unix, .NET's own flush drops the error of fsync.</summary>
internal static class Disk
{
    private const int Interrupted = 4;
    private const int InvalidArgument = 22;

    // Found as a C program would find it, so that a preloaded library that wraps fsync is heard.
    private static readonly Lazy<FSyncCall> FSync = new(() =>
        Marshal.GetDelegateForFunctionPointer<FSyncCall>(NativeLibrary.GetExport(NativeLibrary.GetMainProgramHandle(), "fsync")));

    [UnmanagedFunctionPointer(CallingConvention.Cdecl, SetLastError = true)]
    private delegate int FSyncCall(SafeFileHandle descriptor);

    private static int NotSupported => OperatingSystem.IsLinux() ? 95 : 45;

    public static void Flush(SafeFileHandle file)
    {
        if (!OperatingSystem.IsWindows())
        {
            Sync(file);
        }

        // On macOS this also empties the drive's cache, which fsync does not.
        if (!OperatingSystem.IsLinux())
        {
            RandomAccess.FlushToDisk(file);
        }
    }

    /// <summary>A new name lasts only once its folder is flushed, and .NET does not open folders.</summary>
    public static void FlushFolder(string folder)
    {
        if (!OperatingSystem.IsWindows())
        {
            var descriptor = Open(Encoding.UTF8.GetBytes(folder + "\0"), flags: 0);
            using var handle = descriptor >= 0 ? new SafeFileHandle(descriptor, ownsHandle: true) : throw Fault(Marshal.GetLastPInvokeError());
            Sync(handle);
        }
    }

    /// <summary>Gives a file a new name unless that is taken; the old name may remain. .NET's own move looks first and renames afterwards.</summary>
    public static bool MoveUnlessPresent(string source, string destination)
    {
        if (!OperatingSystem.IsWindows() && Link(Encoding.UTF8.GetBytes(source + "\0"), Encoding.UTF8.GetBytes(destination + "\0")) == 0)
        {
            return true;
        }

        try
        {
            // The name is taken, or the file system has no hard links.
            File.Move(source, destination, overwrite: false);
            return true;
        }
        catch (IOException) when (File.Exists(destination))
        {
            return false;
        }
    }

    private static void Sync(SafeFileHandle handle)
    {
        while (FSync.Value(handle) != 0)
        {
            var error = Marshal.GetLastPInvokeError();
            if (error == InvalidArgument || error == NotSupported)
            {
                // The file system has no flush for this kind of file, as some have none for folders.
                return;
            }

            if (error != Interrupted)
            {
                throw Fault(error);
            }
        }
    }

    private static IOException Fault(int error) => new(Marshal.GetPInvokeErrorMessage(error), error);

    [DllImport("libc", EntryPoint = "open", SetLastError = true)]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "link")]
    private static extern int Link(byte[] source, byte[] destination);
}
