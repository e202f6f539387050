using System.Text.Json.Serialization;
using Widemean.Numerics.Figures;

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
}

/// <summary>How many features were left out, by cause.</summary>
public sealed record DroppedFeatures
{
    /// <summary>Those with missing values.</summary>
    public int Missing { get; init; }

    /// <summary>Those that do not vary.</summary>
    public int Constant { get; init; }

    /// <summary>Genes with too few reads for <see cref="Transform.Counts"/>, or with none for <see cref="Transform.LogCpm"/>.</summary>
    public int FewReads { get; init; }

    /// <summary>The rows in which an aligner sums up the reads that it gave to no gene.</summary>
    public int SummaryRows { get; init; }
}
