namespace Widemean.Contracts;

/// <summary>A stored sample sheet, gene-set file or CHIP file, without its content.</summary>
/// <param name="Name">The name by which jobs use it.</param>
/// <param name="Count">Its samples, sets or probes.</param>
/// <param name="Created">When it was stored.</param>
/// <param name="Warnings">What the reader inferred or suspects.</param>
[GenerateSerializer]
[Immutable]
[Alias("widemean.side-file-info")]
internal sealed record SideFileInfo(
    [property: Id(0)] string Name,
    [property: Id(1)] int Count,
    [property: Id(2)] DateTimeOffset Created,
    [property: Id(3)] string[] Warnings);
