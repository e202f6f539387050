using Widemean.Numerics.Populations;
using static Widemean.Numerics.CovarianceKind;

namespace Widemean.Numerics;

/// <summary>How simulated features depend on one another. Random parts are drawn once from the seed, and kept for all replicates.</summary>
public sealed record CovarianceModel
{
    private const int MostFactors = 100;

    /// <summary>The structure.</summary>
    public CovarianceKind Model { get; init; }

    /// <summary>The correlation of all features (compound), of neighbours (AR(1)), or of a feature's neighbouring loadings (factor).</summary>
    public double? Rho { get; init; }

    /// <summary>The self-similarity of long-range dependence; by default 0.625.</summary>
    public double? Hurst { get; init; }

    /// <summary>The weights of a moving average. Without them, they are drawn uniformly from 2 to 3.</summary>
    public IReadOnlyList<double> Coefficients { get; init; } = [];

    /// <summary>How many weights of a moving average are drawn; by default one for each feature.</summary>
    public int? Terms { get; init; }

    /// <summary>How many latent factors there are.</summary>
    public int? Factors { get; init; }

    /// <summary>The variance that each feature has beside the factors; by default 1.</summary>
    public double? Psi { get; init; }

    /// <summary>How the features are scaled, each by itself.</summary>
    public VariancePattern Variances { get; init; }

    /// <summary>A factor on the whole covariance matrix; by default 1.</summary>
    public double? Scale { get; init; }

    internal void Check()
    {
        ModelParameter.CheckAll("covariance", Model, Parameters());
        if (!Enum.IsDefined(Variances))
        {
            throw new InputException($"There is no pattern of variances {Variances}.");
        }

        if (Coefficients.Count > 0 && (Model != MovingAverage || Terms is not null))
        {
            throw new InputException("'coefficients' belong to the covariance model 'moving-average', in place of 'terms'.");
        }

        if (Coefficients.Count > 0 && (Coefficients.Count > SimulationCell.MostFeatures || !Coefficients.All(double.IsFinite)
            || Coefficients.Max(Math.Abs) is < 1e-6 or > 1e6))
        {
            throw new InputException(
                $"'coefficients' must be at most {Wording.Count(SimulationCell.MostFeatures, "number")}, the largest from 1e-6 to 1e6 in size.");
        }
    }

    internal IEnumerable<(string Name, string Value)> Settings() =>
    [
        ("covariance", ModelParameter.Spell(Model)),
        .. ModelParameter.Given(Parameters()),
        .. Coefficients.Count > 0 ? [("coefficients", string.Join(',', Coefficients.Select(ModelParameter.Spell)))] : Array.Empty<(string, string)>(),
        .. Variances != VariancePattern.Equal ? [("variances", ModelParameter.Spell(Variances))] : Array.Empty<(string, string)>(),
    ];

    private ModelParameter[] Parameters() =>
    [
        Model == Compound
            ? new("rho", Rho, Applies: true, Required: true, "at least 0 and below 1", rho => rho is >= 0 and < 1)
            : new("rho", Rho, Model is Ar1 or Factor, Model is Ar1, "above -1 and below 1", rho => Math.Abs(rho) < 1),
        new("hurst", Hurst, Model is LongRange, Required: false, "above 0 and below 1", hurst => hurst is > 0 and < 1),
        new(
            "terms",
            Terms,
            Model is MovingAverage,
            Required: false,
            $"from 1 to {SimulationCell.MostFeatures}",
            terms => terms is >= 1 and <= SimulationCell.MostFeatures),
        new("factors", Factors, Model is Factor, Required: true, $"from 1 to {MostFactors}", factors => factors is >= 1 and <= MostFactors),
        new("psi", Psi, Model is Factor, Required: false, "from 1e-6 to 1e6", psi => psi is >= 1e-6 and <= 1e6),
        new("scale", Scale, Applies: true, Required: false, "from 1e-12 to 1e12", scale => scale is >= 1e-12 and <= 1e12),
    ];
}

/// <summary>The structure of a simulated covariance matrix.</summary>
public enum CovarianceKind
{
    /// <summary>Independent features.</summary>
    Identity,

    /// <summary>Compound symmetry: all features have one correlation.</summary>
    Compound,

    /// <summary>Features k apart have correlation rho to the power k.</summary>
    Ar1,

    /// <summary>Each feature is a weighted sum of consecutive innovations (Chen and Qin 2010).</summary>
    MovingAverage,

    /// <summary>Fractional Gaussian noise's correlations (Gregory et al. 2015).</summary>
    LongRange,

    /// <summary>Latent factors with normal loadings (Hyodo et al. 2022).</summary>
    Factor,
}

/// <summary>The factor on the variance of feature k of p.</summary>
public enum VariancePattern
{
    /// <summary>One.</summary>
    Equal,

    /// <summary>k squared over the sum of all such squares (Zhang et al. 2019).</summary>
    Rising,

    /// <summary>Drawn from chi-square with 5 degrees of freedom, over 5 (Hu et al. 2019).</summary>
    ChiSquare,

    /// <summary>Equally spaced from 0.01 to 150 (Hu et al. 2019).</summary>
    Spaced,

    /// <summary>Four in the first half, and one in the second (Feng et al. 2015).</summary>
    Halves,
}
