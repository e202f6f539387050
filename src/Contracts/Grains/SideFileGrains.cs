using Orleans.Concurrency;

namespace Widemean.Contracts;

/// <summary>The small files of one kind, keyed by one of <see cref="SideFileKinds"/>. A file is JSON that starts like a <see cref="SideFileInfo"/>.</summary>
[Alias("widemean.side-files")]
internal interface ISideFilesGrain : IGrainWithStringKey
{
    [Alias("put")]
    Task PutAsync(string name, [Immutable] byte[] json);

    /// <summary>Gives the file, or null where there is none.</summary>
    [Alias("get")]
    Task<Immutable<byte[]?>> GetAsync(string name);

    /// <summary>About the size of that JSON; zero where there is none.</summary>
    [Alias("bytes")]
    Task<long> BytesAsync(string name);

    [Alias("list")]
    Task<SideFileInfo[]> ListAsync();

    [Alias("remove")]
    Task<bool> RemoveAsync(string name);
}

/// <summary>Each kind is a route of the HTTP API and a folder of the store.</summary>
internal static class SideFileKinds
{
    public const string SampleSheets = "sample-sheets";
    public const string GeneSets = "gene-sets";
    public const string Chips = "chips";

    public static IReadOnlyList<string> All { get; } = [SampleSheets, GeneSets, Chips];
}
