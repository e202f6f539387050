namespace Widemean.Numerics.Designs;

/// <summary>The kinds of design that methods tell apart.</summary>
[Flags]
internal enum DesignKinds
{
    /// <summary>One sample, or the differences of pairs.</summary>
    OneSample = 1,
    TwoSample = 2,

    /// <summary>Three or more groups, or a contrast with several rows.</summary>
    ManyGroups = 4,
    OneContrast = 8,

    /// <summary>A trait, or any design with covariates.</summary>
    LinearModel = 16,

    AnyGroups = OneSample | TwoSample | ManyGroups | OneContrast,
    OneEffect = OneSample | TwoSample | OneContrast | LinearModel,
}

/// <summary>A comparison as numbers: which columns of the matrix form the observations, and what is tested of them.</summary>
/// <param name="Kind">One of the single kinds.</param>
/// <param name="Columns">The column of each observation, group after group, each group in ordinal order of name.</param>
/// <param name="Sizes">The size of each group; a linear model has one group of all.</param>
internal sealed record Design(DesignKinds Kind, int[] Columns, int[] Sizes)
{
    /// <summary>For pairs, the column that is subtracted from each of <see cref="Columns"/>.</summary>
    public int[]? Subtracted { get; init; }

    /// <summary>The rows of the hypothesis about the group means; by default, that they are equal, or that the only one is zero.</summary>
    public double[][]? Contrast { get; init; }

    public LinearModel? Model { get; init; }

    /// <summary>Why the labels cannot be shuffled; null where they can.</summary>
    public string? NotExchangeable { get; init; }

    /// <summary>Whether there is one effect, which is then up or down.</summary>
    public bool HasDirection => Kind != DesignKinds.ManyGroups;

    /// <summary>Whether the null hypothesis is made true by changing signs, there being no labels to shuffle.</summary>
    public bool HasOnlySigns => Kind == DesignKinds.OneSample;

    /// <summary>Whether it is one sample, pairs or two groups, and no more.</summary>
    public bool IsPlain => Kind is DesignKinds.OneSample or DesignKinds.TwoSample;

    /// <summary>The columns of the matrix that are read: the observations, and for pairs their partners after them.</summary>
    public int[] ColumnsInUse() => [.. Columns, .. Subtracted ?? []];

    /// <summary>Groups whose samples lie one after another; one size is one sample.</summary>
    public static Design OfGroups(params int[] sizes) => new(
        sizes.Length switch { 1 => DesignKinds.OneSample, 2 => DesignKinds.TwoSample, _ => DesignKinds.ManyGroups },
        [.. Enumerable.Range(0, sizes.Sum())],
        sizes);
}

/// <summary>One effect beside nuisance columns.</summary>
/// <param name="Nuisance">Orthonormal columns that span what is adjusted for.</param>
/// <param name="Effect">The effect's column, projected off the nuisance, with unit length.</param>
/// <param name="EffectUnit">The factor that turns a feature's inner product with <paramref name="Effect"/> into the estimated effect.</param>
/// <param name="HasIntercept">Whether the nuisance holds the constant.</param>
/// <param name="Ties">For each observation, the rank of its trait among the distinct values.</param>
internal sealed record LinearModel(double[][] Nuisance, double[] Effect, double EffectUnit, bool HasIntercept, int[] Ties)
{
    /// <summary>The standard deviation of a trait, which is the unit of its effect; one for other effects.</summary>
    public double TraitDeviation { get; init; } = 1;

    public double LargestLeverage() => Effect.Select((weight, sample) => (weight * weight) + Nuisance.Sum(column => column[sample] * column[sample])).Max();
}
