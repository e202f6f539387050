namespace Widemean.Numerics;

/// <summary>The outcome of a request with <see cref="Comparison.CompareEach"/>. Its warnings are those of all comparisons.</summary>
public sealed record ComparisonsReport : AnalysisReport
{
    /// <summary>The name of each comparison, as in <c>ill vs well</c>.</summary>
    public required IReadOnlyList<string> Names { get; init; }

    /// <summary>The report of each, which is what it would give alone.</summary>
    public required IReadOnlyList<AnalysisReport> Reports { get; init; }

    /// <summary>For the calls that promise the report of one comparison.</summary>
    internal static TRequest RefuseSeveral<TRequest>(TRequest request)
        where TRequest : MatrixRequest => request is { Comparison.CompareEach.Count: > 0 }
            ? throw new InputException("Several comparisons give a ComparisonsReport. Call RunAsync for it.")
            : request;

    private protected override AnalysisReport Respelled(Dialect dialect) =>
        this with { Warnings = dialect.Spell(Warnings), Reports = [.. Reports.Select(report => (report with { NamesSettings = true }).SpelledIn(dialect))] };
}
