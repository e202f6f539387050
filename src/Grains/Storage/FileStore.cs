using Widemean.Contracts;

namespace Widemean.Grains.Storage;

/// <summary>The store as files in a directory. A file is written in the scratch folder, flushed, and renamed into place.</summary>
internal sealed class FileStore(string root) : IBackingStore
{
    private const int ReadOnlyFileSystem = 30;

    /// <summary>The empty file whose name is the store's id, once it has been found.</summary>
    public string? IdentityFile { get; private set; }

    public Task WriteAsync(string key, ReadOnlyMemory<byte> value) => Task.Run(() => Change(() => Write(key, value, Publish)));

    public Task<bool> CreateAsync(string key, ReadOnlyMemory<byte> value) => Task.Run(() =>
    {
        var isFirst = false;
        Change(() => Write(key, value, (partial, path) => isFirst = PublishNew(partial, path)));
        return isFirst;
    });

    public Task<byte[]?> ReadAsync(string key) => Task.Run(() => Read(key));

    public Task<StoreEntry[]> ListAsync(string folder) => Task.Run(() => List(folder));

    public Task<bool> DeleteAsync(string key) => Task.Run(() =>
    {
        var path = PathOf(key);
        var existed = File.Exists(path);
        Change(() =>
        {
            if (existed)
            {
                File.Delete(path);
                Disk.FlushFolder(Path.GetDirectoryName(path)!);
            }
        });
        return existed;
    });

    public Task DiscardAsync(string key) => Task.Run(() => Change(() => Discard(PathOf(key))));

    public Task TouchAsync(string key) => Task.Run(() => Change(() =>
    {
        var path = PathOf(key);
        CreateFolder(Path.GetDirectoryName(path)!);
        using var file = File.OpenHandle(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
        File.SetLastWriteTimeUtc(file, DateTime.UtcNow);
    }));

    public Task<string?> IdentifyAsync(bool create) => Task.Run(() =>
    {
        CheckPresent();
        var folder = PathOf(Keys.Identity);
        if (create && !Directory.Exists(folder))
        {
            Change(() => CreateIdentity(folder));
        }

        IdentityFile ??= Directory.Exists(folder) ? Directory.GetFiles(folder).FirstOrDefault(path => Names.IsId(Path.GetFileName(path))) : null;
        return Path.GetFileName(IdentityFile);
    });

    public void Dispose()
    {
    }

    private static StoreEntry Describe(FileSystemInfo entry) =>
        new(entry.Name, entry.LastWriteTimeUtc, entry is FileInfo { Exists: true } file ? file.Length : 0);

    private static void Discard(string path)
    {
        try
        {
            if (Directory.Exists(path))
            {
                Directory.Delete(path, recursive: true);
            }
            else if (File.Exists(path))
            {
                File.Delete(path);
            }
        }
        catch (DirectoryNotFoundException)
        {
            // Another silo was quicker.
        }
    }

    private static bool PublishNew(string partial, string path)
    {
        var isFirst = Disk.MoveUnlessPresent(partial, path);
        Discard(partial);

        // Also after another's write, or an earlier try whose flush failed, since the caller will rely on the file.
        Disk.FlushFolder(Path.GetDirectoryName(path)!);
        return isFirst;
    }

    // Without this, a volume that is no longer mounted would look like an empty store.
    private void CheckPresent()
    {
        if (IdentityFile is not null && !File.Exists(IdentityFile))
        {
            throw new ClusterException(ClusterFault.Storage, "The cluster's data directory is gone: it was moved, emptied or unmounted.") { IsOutage = true };
        }
    }

    private void Change(Action change)
    {
        CheckPresent();
        try
        {
            change();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            CheckPresent();

            var isReadOnly = fault is UnauthorizedAccessException || fault.HResult == ReadOnlyFileSystem;
            var reason = isReadOnly ? "it is read-only for this user" : "the disk may be full";

            // .NET reports a file over the size that the system allows as an argument out of range.
            var cause = fault is ArgumentOutOfRangeException ? "File too large" : CauseOf(fault);
            throw new IOException($"The cluster cannot write to its data directory; {reason} ({cause}).", fault);
        }
    }

    // Callers are not told where the directory lies.
    private string CauseOf(Exception fault) => (fault is UnauthorizedAccessException ? fault.InnerException ?? fault : fault).Message
        .Split(" : '")[0].Replace(root, "", StringComparison.Ordinal).TrimEnd('.');

    private void CreateFolder(string folder)
    {
        if (!Directory.Exists(folder))
        {
            var parent = Path.GetDirectoryName(folder)!;
            CreateFolder(parent);
            CheckPresent();
            Directory.CreateDirectory(folder);
            Disk.FlushFolder(parent);
        }
    }

    // Renaming a folder onto one that holds a file fails, so of several silos that start at once exactly one sets the id.
    private void CreateIdentity(string folder)
    {
        var draft = Path.Join(root, $".{Names.NewId()}");
        CreateFolder(draft);
        File.WriteAllBytes(Path.Join(draft, Names.NewId()), []);
        Disk.FlushFolder(draft);
        try
        {
            Directory.Move(draft, folder);
        }
        catch (IOException) when (Directory.Exists(folder))
        {
            Directory.Delete(draft, recursive: true);
        }

        Disk.FlushFolder(root);
    }

    private void Write(string key, ReadOnlyMemory<byte> value, Action<string, string> publish)
    {
        var path = PathOf(key);
        var partial = NewScratchPath();
        try
        {
            CreateFolder(Path.GetDirectoryName(partial)!);
            using (var file = File.OpenHandle(partial, FileMode.CreateNew, FileAccess.Write))
            {
                RandomAccess.Write(file, Envelope.HeaderOf(key, value.Span), 0);
                RandomAccess.Write(file, value.Span, Envelope.HeaderBytes);
                Disk.Flush(file);
            }

            CreateFolder(Path.GetDirectoryName(path)!);
            publish(partial, path);
        }
        catch
        {
            Discard(partial);
            throw;
        }
    }

    // A write that fails must change nothing, so the former file is kept until the new name is safe.
    private void Publish(string partial, string path)
    {
        var former = File.Exists(path) ? NewScratchPath() : null;
        if (former is null)
        {
            File.Move(partial, path, overwrite: true);
        }
        else
        {
            File.Replace(partial, path, former);
        }

        try
        {
            Disk.FlushFolder(Path.GetDirectoryName(path)!);
        }
        catch (IOException)
        {
            if (former is null)
            {
                File.Delete(path);
            }
            else
            {
                File.Move(former, path, overwrite: true);
            }

            throw;
        }

        if (former is not null)
        {
            File.Delete(former);
        }
    }

    private byte[]? Read(string key)
    {
        var path = PathOf(key);
        try
        {
            if (File.Exists(path))
            {
                using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
                var header = new byte[Envelope.HeaderBytes];
                var value = Envelope.Allocate(key, file.Length);
                file.ReadExactly(header);
                file.ReadExactly(value);
                return Envelope.Check(key, header, value);
            }
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException)
        {
            // It was deleted meanwhile.
        }
        catch (Exception fault) when (fault is (IOException and not UnreadableFileException) or UnauthorizedAccessException)
        {
            CheckPresent();
            throw new UnreadableFileException(key, $"cannot be read ({CauseOf(fault)}).", fault);
        }

        CheckPresent();
        return null;
    }

    private StoreEntry[] List(string folder)
    {
        var directory = new DirectoryInfo(PathOf(folder));
        StoreEntry[] entries;
        try
        {
            entries = directory.Exists ? [.. directory.EnumerateFileSystemInfos().Select(Describe)] : [];
        }
        catch (DirectoryNotFoundException)
        {
            entries = [];
        }

        CheckPresent();

        // An entry that vanishes while it is listed has a time in the year 1601.
        return Array.FindAll(entries, entry => Keys.IsValid(entry.Name) && entry.Changed.Year > 1601);
    }

    private string NewScratchPath() => PathOf($"{Keys.Scratch}/{Names.NewId()}");

    private string PathOf(string key) => Path.Join(root, Keys.Check(key));
}
