using Widemean.Numerics.Populations;
using static Widemean.Numerics.ShiftKind;

namespace Widemean.Numerics;

/// <summary>How the mean of the last simulated group differs from the others', or that of one sample from zero.</summary>
public sealed record ShiftModel
{
    /// <summary>The shape of the shift.</summary>
    public ShiftKind Model { get; init; }

    /// <summary>The size of the shift, in the terms of its <see cref="Model"/>.</summary>
    public double? Delta { get; init; }

    /// <summary>The share of features that are shifted; by default all.</summary>
    public double? Share { get; init; }

    /// <summary>A sparse shift moves the first p to this power of the p features.</summary>
    public double? Exponent { get; init; }

    internal int ShiftedFeatures(int features) => Model == None || Delta == 0
        ? 0
        : (int)((Exponent is { } exponent ? Math.Pow(features, exponent) : (Share ?? 1) * features) + 1e-9);

    internal void Check() => ModelParameter.CheckAll("shift", Model, Parameters());

    internal IEnumerable<(string Name, string Value)> Settings() => [("shift", ModelParameter.Spell(Model)), .. ModelParameter.Given(Parameters())];

    private ModelParameter[] Parameters() =>
    [
        Model == Relative
            ? new("delta", Delta, Applies: true, Required: true, "from 0 to 1e9", delta => delta is >= 0 and <= 1e9)
            : new("delta", Delta, Model != None, Model != Sparse, "from -1e9 to 1e9", delta => Math.Abs(delta) <= 1e9),
        new("share", Share, Model is Constant or Standardised or Relative, Required: false, "from 0 to 1", share => share is >= 0 and <= 1),
        new("exponent", Exponent, Model is Sparse, Required: true, "from 0 to 1", exponent => exponent is >= 0 and <= 1),
    ];
}

/// <summary>The shape of a shift.</summary>
public enum ShiftKind
{
    /// <summary>The null hypothesis holds.</summary>
    None,

    /// <summary>Proportional to 1, 2, ..., p, with length delta (Zhang et al. 2019).</summary>
    Linear,

    /// <summary>The first features move by delta.</summary>
    Constant,

    /// <summary>The first features move by delta standard deviations (Hu et al. 2019).</summary>
    Standardised,

    /// <summary>The first few features move by delta, by default 1, times the root of features over samples (Hyodo et al. 2022).</summary>
    Sparse,

    /// <summary>
    /// Features at random places move alike, so that the squared length is delta times the root of the sum over groups of
    /// the trace of the squared covariance (Feng et al. 2015).
    /// </summary>
    Relative,
}
