using System.Runtime.CompilerServices;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Enrichment;

/// <summary>
/// Turns a gene x, off the nuisance, into v = x / sqrt(|x|^2 + d0 s0^2). The prior is fitted to the genes' whole lengths, which do not
/// depend on the direction of the effect, so tests over samples stay exact.
/// </summary>
/// <param name="PriorSquares">d0 s0^2.</param>
internal sealed record Moderation(double PriorSquares)
{
    private const double MostPriorDf = 1000;

    public static Moderation Fit(double[] squaredLengths, int dimensions)
    {
        var prior = VariancePrior.Fit(Array.ConvertAll(squaredLengths, squares => squares / dimensions), dimensions);
        return new(Math.Min(prior.DegreesOfFreedom, MostPriorDf) * prior.Variances[0]);
    }

    public static double SquaredLength(PreparedBlock genes, int gene) => genes.EffectSquares(gene) + genes.ResidualSquares(gene);

    public double Scale(double squaredLength) => 1 / Math.Sqrt(squaredLength + PriorSquares);

    /// <summary>The v of each gene.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowSet Rows(PreparedBlock genes)
    {
        var scales = MatrixRecycling.Take(genes.Count);
        for (var gene = 0; gene < scales.Length; gene++)
        {
            scales[gene] = Scale(SquaredLength(genes, gene));
        }

        return genes.Rows.Columns(..genes.Basis.Tested) with { Scales = scales };
    }
}
