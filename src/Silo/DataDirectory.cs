using Widemean.Contracts;
using Widemean.Numerics;

namespace Widemean.Silo;

/// <summary>A silo's claim on its data directory: alone if it runs alone, else shared with the silos of its cluster.</summary>
internal sealed class DataDirectory : IDisposable
{
    public const string IdentityFolder = "widemean-store";

    private readonly FileStream _claim;

    private DataDirectory(string root, bool shared)
    {
        Root = root;
        var identity = Path.Join(root, IdentityFolder);
        if (!Directory.Exists(identity))
        {
            Create(identity);
        }

        var file = Directory.GetFiles(identity).First(path => Names.IsId(Path.GetFileName(path)));
        Id = Path.GetFileName(file);
        try
        {
            _claim = shared ? new(file, FileMode.Open, FileAccess.Read, FileShare.Read) : new(file, FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException fault)
        {
            throw new InputException($"Another silo uses '{root}'. Silos can share a data directory only if all of them have the same --redis.", fault);
        }
    }

    public string Root { get; }

    /// <summary>The same for all silos that see the same files, whatever their path.</summary>
    public string Id { get; }

    public static DataDirectory Open(string path, bool shared)
    {
        try
        {
            return new(Directory.CreateDirectory(path).FullName, shared);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException or InvalidOperationException)
        {
            throw new InputException($"Cannot use '{path}' as the data directory: {fault.Message}", fault);
        }
    }

    public void Dispose() => _claim.Dispose();

    // Renaming a folder onto one that holds a file fails, so of several silos that start at once exactly one sets the id.
    private void Create(string identity)
    {
        var draft = Directory.CreateDirectory(Path.Join(Root, $".{Names.NewId()}")).FullName;
        File.WriteAllBytes(Path.Join(draft, Names.NewId()), []);
        try
        {
            Directory.Move(draft, identity);
        }
        catch (IOException) when (Directory.Exists(identity))
        {
            Directory.Delete(draft, recursive: true);
        }
    }
}
