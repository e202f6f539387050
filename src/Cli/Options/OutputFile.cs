using System.CommandLine;
using System.CommandLine.Parsing;
using System.IO.Compression;
using Widemean.Numerics;

namespace Widemean.Cli.Options;

/// <summary>A file that appears whole or not at all, and never takes the place of another file of the same command.</summary>
internal sealed class OutputFile
{
    private OutputFile(string path) => Path = path;

    public string Path { get; }

    public bool IsPacked => Path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    /// <summary>The ending of the name in lower case, before any <c>.gz</c>.</summary>
    public string Extension => System.IO.Path.GetExtension(IsPacked ? Path[..^".gz".Length] : Path).ToLowerInvariant();

    public static OutputFile? Of(ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } given || given == "-")
        {
            return null;
        }

        var path = given.Length > 0 ? Resolve(given) : throw new InputException($"{option.Name} needs a file name.");
        if (Directory.Exists(path) || !Directory.Exists(System.IO.Path.GetDirectoryName(path)))
        {
            throw new InputException($"{option.Name} cannot write '{given}': {(Directory.Exists(path) ? "it is a folder" : "its folder does not exist")}.");
        }

        if (!IsDevice(path) && FilesNamedIn(parsed).Count(other => other == path) > 1)
        {
            throw new InputException($"{option.Name} would overwrite '{given}', which this command also uses. Choose another name.");
        }

        return new(path);
    }

    /// <summary>A file that the tool names, in a folder that the user does.</summary>
    public static OutputFile In(string folder, string name) => new(System.IO.Path.Join(folder, name));

    public void Write(Action<StreamWriter> write)
    {
        // A device or a pipe cannot be replaced by renaming; like an empty file, it has nothing to lose.
        if (IsDevice(Path) || new FileInfo(Path) is { Exists: true, Length: 0 })
        {
            using var content = new MemoryStream();
            Fill(content, write);
            using var direct = new FileStream(Path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            direct.Write(content.ToArray());
            return;
        }

        var partial = System.IO.Path.Combine(System.IO.Path.GetDirectoryName(Path)!, $".widemean-{Guid.NewGuid():N}.tmp");
        try
        {
            Fill(File.Create(partial), write);
            File.Move(partial, Path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    private void Fill(Stream stream, Action<StreamWriter> write)
    {
        using var writer = new StreamWriter(IsPacked ? new GZipStream(stream, CompressionLevel.Optimal) : stream, Terminal.Utf8, 1 << 16);
        write(writer);
    }

    private static IEnumerable<string> FilesNamedIn(ParseResult parsed) => parsed.CommandResult.Children
        .Where(child => child is ArgumentResult or OptionResult { Option.HelpName: "FILE" })
        .SelectMany(child => child.Tokens)
        .Where(token => token.Value.Length > 0)
        .Select(token => Resolve(token.Value));

    private static bool IsDevice(string path) => path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private static string Resolve(string given)
    {
        var file = new FileInfo(given);
        return !IsDevice(file.FullName) && file.LinkTarget is not null ? file.ResolveLinkTarget(returnFinalTarget: true)!.FullName : file.FullName;
    }
}
