using Widemean.Numerics.Analyses;
using Widemean.Numerics.Calibration;
using Widemean.Numerics.Data;

namespace Widemean.Numerics;

/// <summary>Measures how often methods reject on a matrix when the null hypothesis is made true, or their power on subsamples of it.</summary>
public sealed record CalibrationRequest : MatrixRequest
{
    /// <summary>The sets to test in each replicate; without any, all features are tested at once.</summary>
    public IReadOnlyList<GeneSet> Sets { get; init; } = [];

    /// <summary>How the rows of the matrix become the genes of the sets.</summary>
    public SetOptions Matching { get; init; } = new();

    /// <summary>Method ids, <c>all</c> for all that fit the design, or <c>enrich</c>. By default, the recommended one and its rivals.</summary>
    public IReadOnlyList<string> Methods { get; init; } = [];

    /// <summary>The levels.</summary>
    public IReadOnlyList<double> Alpha { get; init; } = [0.05, 0.01, 0.001, 0.0001];

    /// <summary>How many data sets are made. By default from 200 to 200,000, by what each costs.</summary>
    public int? Replicates { get; init; }

    /// <summary>How the null hypothesis is made true.</summary>
    public NullScheme Null { get; init; }

    /// <summary>For a study of power, how many samples are drawn from each group; else zero.</summary>
    public int Subsample { get; init; }

    /// <summary>Whether subsamples are drawn with replacement.</summary>
    public bool Replace { get; init; }

    /// <summary>Keeps only this many features, those that differ most in all samples (Hu et al. 2019, section 5); zero keeps all.</summary>
    public int TopFeatures { get; init; }

    private protected override IAnalysis Check(MatrixInfo? matrix) => new CalibrationPlan(this, matrix!);
}

/// <summary>How real data are made to obey the null hypothesis.</summary>
public enum NullScheme
{
    /// <summary>Shuffle the labels; change signs for one sample or pairs; shuffle residuals for covariates or a contrast.</summary>
    Shuffle,

    /// <summary>Resample each group about its own mean, which keeps unequal covariances.</summary>
    Resample,
}
