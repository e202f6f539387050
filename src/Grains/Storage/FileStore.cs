using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;
using Widemean.Contracts;

namespace Widemean.Grains.Storage;

/// <summary>
/// The store as files in a directory. A file is <c>WMEAN</c>, three bytes of format version, an XXH3 checksum of key and value,
/// and the value. It is written in the scratch folder, flushed, and renamed into place.
/// </summary>
internal sealed class FileStore(string root) : IStore
{
    private const int HeaderBytes = 16;

    private static ReadOnlySpan<byte> Signature => "WMEAN001"u8;

    public Task WriteAsync(string key, ReadOnlyMemory<byte> value) => Task.Run(() => Write(key, value));

    public Task<byte[]?> ReadAsync(string key) => Task.Run(() => Read(key));

    public Task<StoreEntry[]> ListAsync(string folder) => Task.Run(() => List(folder));

    public Task<bool> DeleteAsync(string key) => Task.Run(() => Delete(key));

    // With the key in the sum, a file that was put in another's place counts as damaged.
    private static ulong Checksum(string key, ReadOnlySpan<byte> value) => XxHash3.HashToUInt64(value, (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(key)));

    // A rename outlasts a power cut only once its folder is flushed, and .NET does not open folders.
    private static void FlushFolder(string folder)
    {
        if (!OperatingSystem.IsWindows() && OpenForReading(Encoding.UTF8.GetBytes(folder + "\0"), 0) is >= 0 and var descriptor)
        {
            using var handle = new SafeFileHandle(descriptor, ownsHandle: true);
            RandomAccess.FlushToDisk(handle);
        }
    }

    private static void CreateFolder(string folder)
    {
        if (!Directory.Exists(folder))
        {
            var parent = Path.GetDirectoryName(folder)!;
            CreateFolder(parent);
            Directory.CreateDirectory(folder);
            FlushFolder(parent);
        }
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int OpenForReading(byte[] path, int flags);

    private void Write(string key, ReadOnlyMemory<byte> value)
    {
        var (path, partial) = (PathOf(key), PathOf($"{Keys.Scratch}/{Names.NewId()}"));
        var header = new byte[HeaderBytes];
        Signature.CopyTo(header);
        BinaryPrimitives.WriteUInt64LittleEndian(header.AsSpan(Signature.Length), Checksum(key, value.Span));
        try
        {
            CreateFolder(Path.GetDirectoryName(partial)!);
            using (var file = File.OpenHandle(partial, FileMode.CreateNew, FileAccess.Write))
            {
                RandomAccess.Write(file, header, 0);
                RandomAccess.Write(file, value.Span, HeaderBytes);
                RandomAccess.FlushToDisk(file);
            }

            CreateFolder(Path.GetDirectoryName(path)!);
            File.Move(partial, path, overwrite: true);
            FlushFolder(Path.GetDirectoryName(path)!);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            if (File.Exists(partial))
            {
                File.Delete(partial);
            }

            // .NET reports a file over the size that the system allows as an argument out of range.
            var cause = fault is ArgumentOutOfRangeException ? "File too large" : fault.Message.Split(" : '")[0].Replace(root, "", StringComparison.Ordinal);
            throw new IOException($"The cluster cannot write to its data directory; the disk may be full ({cause.TrimEnd('.')}).", fault);
        }
    }

    private byte[]? Read(string key)
    {
        var path = PathOf(key);
        try
        {
            using var file = File.Exists(path) ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0) : null;
            if (file is null)
            {
                return null;
            }

            var header = new byte[HeaderBytes];
            var value = file.Length - HeaderBytes is >= 0 and < int.MaxValue and var length
                ? GC.AllocateUninitializedArray<byte>((int)length)
                : throw new DamagedFileException(key);
            file.ReadExactly(header);
            file.ReadExactly(value);
            if (header.AsSpan().StartsWith("WMEAN"u8) && !header.AsSpan().StartsWith(Signature))
            {
                throw new IOException($"The stored file '{key}' has a format that this release does not know; a later release wrote it.");
            }

            return header.AsSpan().StartsWith(Signature) && BinaryPrimitives.ReadUInt64LittleEndian(header.AsSpan(Signature.Length)) == Checksum(key, value)
                ? value
                : throw new DamagedFileException(key);
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    private StoreEntry[] List(string folder)
    {
        var directory = new DirectoryInfo(PathOf(folder));
        try
        {
            // An entry that vanishes while it is listed has a time in the year 1601.
            return directory.Exists
                ? [.. directory.EnumerateFileSystemInfos().Select(entry => new StoreEntry(entry.Name, entry.LastWriteTimeUtc)).Where(IsStored)]
                : [];
        }
        catch (DirectoryNotFoundException)
        {
            return [];
        }

        static bool IsStored(StoreEntry entry) => !entry.Name.StartsWith('.') && entry.Changed.Year > 1601;
    }

    private bool Delete(string key)
    {
        var path = PathOf(key);
        try
        {
            if (Directory.Exists(path))
            {
                Directory.Delete(path, recursive: true);
                return true;
            }

            var existed = File.Exists(path);
            if (existed)
            {
                File.Delete(path);
            }

            return existed;
        }
        catch (DirectoryNotFoundException)
        {
            return false;
        }
    }

    private string PathOf(string key) =>
        key.Split('/').All(name => name.Length > 0 && name[0] != '.' && !name.AsSpan().ContainsAny('\\', ':', '\0'))
            ? Path.Join(root, key)
            : throw new ArgumentException("A key must stay inside the data directory.", nameof(key));
}
