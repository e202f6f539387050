namespace Widemean.Contracts;

/// <summary>All of a matrix but its values, and the ids of a long one. It leaves its silo as the JSON that is stored, which any build can read.</summary>
[GenerateSerializer]
[Immutable]
[Alias("widemean.manifest")]
internal sealed class Manifest
{
    [NonSerialized]
    private StoredMatrix? _matrix;

    [Id(0)]
    public required byte[] Json { get; init; }

    public StoredMatrix Open() => _matrix ??= ClusterJson.Read<StoredMatrix>(Json);
}
