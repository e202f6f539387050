namespace Widemean.Contracts;

/// <summary>A job as a client hands it in.</summary>
/// <param name="Request">The request as JSON, which a silo of a later release can read too.</param>
/// <param name="Dataset">The name of the dataset, if it has one.</param>
/// <param name="MatrixId">The id of a dataset without a name.</param>
/// <param name="Notes">What reading the request's files gave; the report's warnings start with these.</param>
[GenerateSerializer]
[Immutable]
[Alias("widemean.submission")]
internal sealed record Submission(
    [property: Id(0)] byte[] Request,
    [property: Id(1)] string? Dataset,
    [property: Id(2)] string? MatrixId,
    [property: Id(3)] string[] Notes)
{
    /// <summary>A hash of what an HTTP caller wrote. Unlike the request, it stays the same when the files that it names change.</summary>
    [Id(4)]
    public string? Origin { get; init; }
}
