namespace Widemean.Contracts;

/// <summary>What a silo holds and has done since it started.</summary>
/// <param name="Address">Its silo port, as <c>HOST:PORT</c>.</param>
/// <param name="Build">The build of its numerical code. A job runs on silos of one build.</param>
/// <param name="Threads">How many parts it computes at once.</param>
/// <param name="Blocks">The feature blocks in its memory.</param>
/// <param name="BlockBytes">Their size.</param>
/// <param name="PartsComputed">The blocks, set batches and replicate ranges that it has computed.</param>
/// <param name="Started">When it started.</param>
[GenerateSerializer]
[Immutable]
[Alias("widemean.silo-info")]
internal sealed record SiloInfo(
    [property: Id(0)] string Address,
    [property: Id(1)] string Build,
    [property: Id(2)] int Threads,
    [property: Id(3)] int Blocks,
    [property: Id(4)] long BlockBytes,
    [property: Id(5)] long PartsComputed,
    [property: Id(6)] DateTimeOffset Started);
