using Widemean.Numerics.Data;

namespace Widemean.Contracts;

/// <summary>All of a matrix but its values. It leaves its silo as the JSON that is stored, which any build can read.</summary>
[GenerateSerializer]
[Immutable]
[Alias("widemean.manifest")]
internal sealed class Manifest
{
    [NonSerialized]
    private MatrixInfo? _matrix;

    [Id(0)]
    public required byte[] Json { get; init; }

    public MatrixInfo Open() => _matrix ??= ClusterJson.Read<MatrixInfo>(Json);
}
