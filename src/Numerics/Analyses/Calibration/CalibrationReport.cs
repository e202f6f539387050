namespace Widemean.Numerics;

/// <summary>The outcome of a <see cref="CalibrationRequest"/>.</summary>
public sealed record CalibrationReport : AnalysisReport
{
    /// <summary>What was compared.</summary>
    public required DesignSummary Design { get; init; }

    /// <summary>The usable features.</summary>
    public required int Features { get; init; }

    /// <summary>The features that were left out.</summary>
    public required DroppedFeatures Dropped { get; init; }

    /// <summary>How the replicates were made, in words.</summary>
    public required string Scheme { get; init; }

    /// <summary>How many replicates were made.</summary>
    public required int Replicates { get; init; }

    /// <summary>How many sets were tested in each replicate; zero where all features were tested at once.</summary>
    public required int Sets { get; init; }

    /// <summary>The samples drawn from each group in a study of power; zero in a study of false positives.</summary>
    public required int Subsample { get; init; }

    /// <summary>One result for each method and level, nested in that order.</summary>
    public required IReadOnlyList<CalibrationResult> Results { get; init; }

    /// <summary>Which methods to trust on these data, in plain words.</summary>
    public required string Advice { get; init; }
}

/// <summary>How often one method rejected at one level.</summary>
public sealed record CalibrationResult
{
    /// <summary>The id of the method.</summary>
    public required string Method { get; init; }

    /// <summary>The level.</summary>
    public required double Alpha { get; init; }

    /// <summary>The tests whose p-value was at most the level.</summary>
    public required long Rejections { get; init; }

    /// <summary>Replicates times sets. A test that gave no p-value counts as not rejected, and is warned of.</summary>
    public required long Tests { get; init; }

    /// <summary>The share of tests that were rejected: the false-positive rate, or with a subsample the power.</summary>
    public double Rate => (double)Rejections / Tests;

    /// <summary>The standard error of <see cref="Rate"/>, from its spread over replicates, so it allows for sets that overlap.</summary>
    public required double StandardError { get; init; }

    /// <summary>The false-positive rate over the level.</summary>
    public double Ratio => (Size ?? Rate) / Alpha;

    /// <summary>How the false-positive rate compares with the level.</summary>
    public required LevelVerdict Verdict { get; init; }

    /// <summary>With a subsample, the false-positive rate at that size.</summary>
    public double? Size { get; init; }

    /// <summary>With a subsample, the power at the critical value that makes the false-positive rate equal the level.</summary>
    public double? AdjustedPower { get; init; }
}

/// <summary>How a false-positive rate compares with its level.</summary>
public enum LevelVerdict
{
    /// <summary>There were too few tests to say.</summary>
    Unclear,

    /// <summary>It is at most 1.5 times the level.</summary>
    Holds,

    /// <summary>It is below the level by more than a factor 1.5, and by more than three standard errors.</summary>
    Conservative,

    /// <summary>It is above the level by more than a factor 1.5, and by more than three standard errors.</summary>
    Liberal,
}
