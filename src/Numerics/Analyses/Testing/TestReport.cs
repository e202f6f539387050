using System.Text.Json.Serialization;
using Widemean.Numerics.Testing;

namespace Widemean.Numerics;

/// <summary>The outcome of a <see cref="TestRequest"/>.</summary>
public sealed record TestReport : AnalysisReport
{
    /// <summary>What was compared.</summary>
    public required DesignSummary Design { get; init; }

    /// <summary>The features that were tested.</summary>
    public required int Features { get; init; }

    /// <summary>The features that were left out.</summary>
    public required DroppedFeatures Dropped { get; init; }

    /// <summary>One result for each method, in the order asked for.</summary>
    public required IReadOnlyList<TestResult> Results { get; init; }

    [JsonInclude]
    internal TestFigures? Figures { get; init; }

    private protected override AnalysisReport Respelled(Dialect dialect) =>
        this with { Warnings = dialect.Spell(Warnings), Results = [.. Results.Select(result => result with { Warnings = dialect.Spell(result.Warnings) })] };
}
