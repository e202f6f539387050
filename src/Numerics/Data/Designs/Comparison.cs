namespace Widemean.Numerics;

/// <summary>What is to be tested, in terms of the columns of a sample sheet.</summary>
public sealed record Comparison
{
    /// <summary>The sample sheet; optional where the matrix carries its own annotations, or for one sample.</summary>
    public SampleSheet? Samples { get; init; }

    /// <summary>The column of labels; by default <c>group</c>, or the only column beside the names.</summary>
    public string? Group { get; init; }

    /// <summary>Only these groups; for two, effects are the first minus the second. By default all groups, in ordinal order.</summary>
    public IReadOnlyList<string> Compare { get; init; } = [];

    /// <summary>Several choices of groups, each run as if it were <see cref="Compare"/>. The outcome is then a <c>ComparisonsReport</c>.</summary>
    public IReadOnlyList<IReadOnlyList<string>> CompareEach { get; init; } = [];

    /// <summary>The column that names each sample's subject; groups are compared within subjects.</summary>
    public string? Pair { get; init; }

    /// <summary>Whether to test the mean of all samples in use against zero, or against <see cref="Mean"/>.</summary>
    public bool OneSample { get; init; }

    /// <summary>The mean of each feature under the null hypothesis, by id. It implies <see cref="OneSample"/>.</summary>
    public IReadOnlyDictionary<string, double>? Mean { get; init; }

    /// <summary>A numeric column to test in place of groups.</summary>
    public string? Trait { get; init; }

    /// <summary>Columns to adjust for; one that is not all numbers is categorical.</summary>
    public IReadOnlyList<string> Covariates { get; init; } = [];

    /// <summary>The rows of a contrast, each giving a weight to groups by label.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, double>> Contrast { get; init; } = [];

    /// <summary>A model formula as in R, such as <c>~ subject + group * hours</c>.</summary>
    public string? Design { get; init; }

    /// <summary>The term of <see cref="Design"/> to test, beside all terms that do not contain it; by default the last.</summary>
    public string? Test { get; init; }

    /// <summary>Columns that are categories, though they hold numbers.</summary>
    public IReadOnlyList<string> Factors { get; init; } = [];

    /// <summary>Entries <c>COLUMN=LEVEL</c>: the level that the others are compared with. By default the first, numbers in numeric order.</summary>
    public IReadOnlyList<string> Reference { get; init; } = [];

    /// <summary>Whether the test of one effect must hold where the groups differ in covariance. It costs degrees of freedom.</summary>
    public bool UnequalSpreads { get; init; }

    /// <summary>Conditions <c>COLUMN=VALUE</c>. A sample is used if, for every column named, it has one of the values named.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];
}
