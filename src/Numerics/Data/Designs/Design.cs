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

    /// <summary>One effect of a linear model: a trait, groups beside covariates, or a term of a formula.</summary>
    LinearModel = 16,

    /// <summary>Several effects of a linear model.</summary>
    ManyEffects = 32,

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

    /// <summary>For subjects' means, the further columns that are averaged with each of <see cref="Columns"/>.</summary>
    public int[][]? Repeats { get; init; }

    /// <summary>The rows of the hypothesis about the group means; by default, that they are equal, or that the only one is zero.</summary>
    public double[][]? Contrast { get; init; }

    public LinearModel? Model { get; init; }

    /// <summary>The effects in the order in which they are tested, as rows that act on the basis's own; null if that is their order.</summary>
    public double[][]? EffectOrder { get; init; }

    /// <summary>Whether only those residuals of the model count that vary as the effect does, whatever the spreads of its groups.</summary>
    public bool UnequalSpreads { get; init; }

    /// <summary>The rank of the hypothesis.</summary>
    public int Effects => HasDirection ? 1 : Model?.Effects.Length ?? (Contrast is null ? Sizes.Length - 1 : GroupBasis.Of(Sizes, Contrast).Effects);

    /// <summary>Whether there is one effect, which is then up or down.</summary>
    public bool HasDirection => Kind is not (DesignKinds.ManyGroups or DesignKinds.ManyEffects);

    /// <summary>Whether the null hypothesis is made true by changing signs, there being no labels to shuffle.</summary>
    public bool HasOnlySigns => Kind == DesignKinds.OneSample;

    /// <summary>Whether it is one sample, pairs or two groups, and no more.</summary>
    public bool IsPlain => Kind is DesignKinds.OneSample or DesignKinds.TwoSample;

    /// <summary>The columns of the matrix that are read: the observations, and their partners or repeats after them.</summary>
    public int[] ColumnsInUse() => [.. Columns, .. Subtracted ?? [], .. Repeats?.SelectMany(columns => columns) ?? []];

    /// <summary>The group of each observation.</summary>
    public int[] Labels() => [.. Sizes.SelectMany((size, group) => Enumerable.Repeat(group, size))];

    /// <summary>Groups whose samples lie one after another; one size is one sample.</summary>
    public static Design OfGroups(params int[] sizes) => new(
        sizes.Length switch { 1 => DesignKinds.OneSample, 2 => DesignKinds.TwoSample, _ => DesignKinds.ManyGroups },
        [.. Enumerable.Range(0, sizes.Sum())],
        sizes);
}
