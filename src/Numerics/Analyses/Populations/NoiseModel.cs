using Widemean.Numerics.Populations;
using static Widemean.Numerics.NoiseKind;

namespace Widemean.Numerics;

/// <summary>The distribution of the innovations behind simulated features. All have mean 0, and all but the mixture variance 1.</summary>
public sealed record NoiseModel
{
    /// <summary>The family.</summary>
    public NoiseKind Model { get; init; }

    /// <summary>The degrees of freedom of t (by default 4), chi-square (1) and multivariate t (3).</summary>
    public double? Df { get; init; }

    /// <summary>The shape of gamma (by default 4) and double Pareto (16.5).</summary>
    public double? Shape { get; init; }

    /// <summary>The chance that an observation of the mixture is a wide one; by default 0.1.</summary>
    public double? Weight { get; init; }

    /// <summary>The variance of the mixture's wide observations; by default 9.</summary>
    public double? Variance { get; init; }

    /// <summary>The share of features, from the first, whose innovations have this distribution; the others' are normal. By default 1.</summary>
    public double? Share { get; init; }

    internal void Check() => ModelParameter.CheckAll("noise", Model, Parameters());

    internal IEnumerable<(string Name, string Value)> Settings() => [("noise", ModelParameter.Spell(Model)), .. ModelParameter.Given(Parameters(), "noise_")];

    private ModelParameter[] Parameters() =>
    [
        Model == ChiSquare ? Optional("df", Df, true, 0.1, 1e6) : HasVariance("df", Df, Model is T or MultivariateT),
        Model == Gamma ? Optional("shape", Shape, true, 0.05, 1e6) : HasVariance("shape", Shape, Model is DoublePareto),
        Optional("weight", Weight, Model is Mixture, 0, 1),
        Optional("variance", Variance, Model is Mixture, 1e-6, 1e6),
        Optional("share", Share, Model is T or ChiSquare or Gamma or DoublePareto, 0, 1),
    ];

    private static ModelParameter Optional(string key, double? value, bool applies, double least, double most) =>
        new(
            key,
            value,
            applies,
            Required: false,
            $"from {ModelParameter.Spell(least)} to {ModelParameter.Spell(most)}",
            given => given >= least && given <= most);

    private static ModelParameter HasVariance(string key, double? value, bool applies) =>
        new(key, value, applies, Required: false, "above 2, so that there is a variance, and at most 1e6", given => given is > 2 and <= 1e6);
}

/// <summary>A family of innovations.</summary>
public enum NoiseKind
{
    /// <summary>Normal.</summary>
    Normal,

    /// <summary>Student's t.</summary>
    T,

    /// <summary>Chi-square.</summary>
    ChiSquare,

    /// <summary>Gamma.</summary>
    Gamma,

    /// <summary>A Pareto distribution from zero, with a random sign (Gregory et al. 2015).</summary>
    DoublePareto,

    /// <summary>Normal, with a wider spread for some whole observations (Zhou et al. 2019).</summary>
    Mixture,

    /// <summary>Normal, with each whole observation divided by the root of a chi-square draw.</summary>
    MultivariateT,
}
