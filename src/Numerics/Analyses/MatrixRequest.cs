using Widemean.Numerics.Analyses;
using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics;

/// <summary>An analysis of a matrix: which samples are compared, and how their values are prepared.</summary>
public abstract record MatrixRequest : AnalysisRequest
{
    private protected MatrixRequest()
    {
    }

    /// <summary>What is compared.</summary>
    public Comparison Comparison { get; init; } = new();

    /// <summary>What to do with a feature that lacks a value in a sample in use.</summary>
    public MissingValues Missing { get; init; }

    /// <summary>What to apply to the values first.</summary>
    public Transform Transform { get; init; }

    /// <summary>The tuning of those methods that have any.</summary>
    public MethodOptions Options { get; init; } = new();

    internal MatrixPreparation PlanPreparation(ResolvedDesign design, MatrixInfo matrix) =>
        MatrixPreparation.Plan(design, Missing, Transform, Comparison.Mean, matrix);

    private protected override IAnalysis Plan(MatrixInfo? matrix) => Comparison.CompareEach.Count == 0
        ? Check(matrix)
        : new ComparisonSeries(Comparison, one => (this with { Comparison = one }).Check(matrix));
}
