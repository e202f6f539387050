namespace Widemean.Numerics.Designs;

/// <summary>Columns to test, beside columns to remove.</summary>
/// <param name="Nuisance">Orthonormal columns that span what is adjusted for.</param>
/// <param name="Effects">Orthonormal columns that span what is tested, projected off the nuisance.</param>
/// <param name="EffectUnit">The factor that turns a feature's inner product with a single effect into its estimate.</param>
/// <param name="HasIntercept">Whether the nuisance holds the constant.</param>
internal sealed record LinearModel(double[][] Nuisance, double[][] Effects, double EffectUnit, bool HasIntercept)
{
    /// <summary>For a trait, the rank of each observation's among the distinct values.</summary>
    public int[]? Ties { get; init; }

    /// <summary>The standard deviation of a trait, which is the unit of its effect; one for other effects.</summary>
    public double TraitDeviation { get; init; } = 1;

    /// <summary>The subject or batch of each observation, where the nuisance holds one; permutations stay within it.</summary>
    public int[]? Blocks { get; init; }

    /// <summary>The group of each observation, where the effect is one of groups; their spreads may differ.</summary>
    public int[]? Groups { get; init; }

    /// <summary>Whether a calibration shuffles residuals among all samples. It does for one effect beside covariates, as it always has.</summary>
    public bool CalibratesAcrossBlocks { get; init; }

    public int Observations => Effects[0].Length;

    /// <summary>The diagonal of the hat matrix.</summary>
    public double[] Leverages() => [.. Enumerable.Range(0, Observations).Select(sample =>
        Effects.Sum(column => column[sample] * column[sample]) + Nuisance.Sum(column => column[sample] * column[sample]))];

    /// <summary>The model of a design of groups.</summary>
    public static LinearModel OfGroups(Design design)
    {
        var basis = GroupBasis.Of(design.Sizes, design.Contrast);
        var labels = design.Labels();
        var columns = Array.ConvertAll(basis.Directions, direction => Array.ConvertAll(labels, group => direction[group] / Math.Sqrt(design.Sizes[group])));
        return new(columns[basis.Effects..], columns[..basis.Effects], basis.EffectUnit, basis.IgnoresConstant)
        {
            Groups = design.Sizes.Length > 1 ? labels : null,
        };
    }
}
