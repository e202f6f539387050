using System.Buffers;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using Widemean.Numerics.Data;

namespace Widemean.Shared;

/// <summary>Blocks of one matrix in a temporary file, from which single rows can be read too. The file has no name, so it ends with the process.</summary>
internal sealed class BlockFile(int samples, int featuresPerBlock) : IDisposable
{
    private const string OnDisk = "/var/tmp";

    private readonly SafeFileHandle _file = Create();

    /// <summary>The temporary folder, unless that lies in memory and the user has not chosen it.</summary>
    public static string Folder =>
        Environment.GetEnvironmentVariable("TMPDIR") is null && IsInMemory(Path.GetTempPath()) && Directory.Exists(OnDisk) ? OnDisk : Path.GetTempPath();

    /// <summary>The room that <see cref="Folder"/> has on a disk.</summary>
    public static long FreeBytes => !Directory.Exists(Folder) || IsInMemory(Folder) ? 0 : new DriveInfo(Folder).AvailableFreeSpace;

    public void Write(int index, FeatureBlock block) => RandomAccess.Write(_file, MemoryMarshal.AsBytes(block.Values.Span), OffsetOf(index * featuresPerBlock));

    public FeatureBlock ReadBlock(int index, int features) => ReadBlock(index, GC.AllocateUninitializedArray<double>(features * samples));

    /// <summary>Reads a block into pooled memory. A fresh array for each would outrun the collector under a tight limit on the heap.</summary>
    public LentBlock Lend(int index, int features)
    {
        var room = ArrayPool<double>.Shared.Rent(features * samples);
        return new(ReadBlock(index, room.AsMemory(0, features * samples)), room);
    }

    /// <summary>Reads ascending rows of blocks that were written, into <paramref name="room"/> if there is any.</summary>
    public void ReadRows(ReadOnlySpan<int> rows, Span<ReadOnlyMemory<double>> destination, Memory<double> room = default)
    {
        for (var start = 0; start < rows.Length;)
        {
            var count = 1;
            while (start + count < rows.Length && count < featuresPerBlock && rows[start + count] == rows[start] + count)
            {
                count++;
            }

            var neighbours = room.IsEmpty ? GC.AllocateUninitializedArray<double>(count * samples) : room.Slice(start * samples, count * samples);
            Read(rows[start], neighbours.Span);
            for (var row = 0; row < count; row++)
            {
                destination[start++] = neighbours.Slice(row * samples, samples);
            }
        }
    }

    public void Dispose() => _file.Dispose();

    private static bool IsInMemory(string folder) => Directory.Exists(folder) && new DriveInfo(folder).DriveType == DriveType.Ram;

    private static SafeFileHandle Create()
    {
        var path = Path.Join(Folder, $"widemean-{Guid.NewGuid():N}");
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        File.Open(path, options).Dispose();
        try
        {
            return File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
        }
        finally
        {
            File.Delete(path);
        }
    }

    private FeatureBlock ReadBlock(int index, Memory<double> room)
    {
        Read(index * featuresPerBlock, room.Span);
        return new(samples, room);
    }

    private long OffsetOf(int row) => (long)row * samples * sizeof(double);

    private void Read(int firstRow, Span<double> values)
    {
        var bytes = MemoryMarshal.AsBytes(values);
        for (var done = 0; done < bytes.Length;)
        {
            var count = RandomAccess.Read(_file, bytes[done..], OffsetOf(firstRow) + done);
            done += count > 0 ? count : throw new EndOfStreamException("A temporary file ends too early.");
        }
    }
}
