using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.GeneTests;

/// <summary>The moderated test of each gene (Smyth 2004).</summary>
/// <param name="LogFoldChanges">The estimated effects; null where there are several.</param>
/// <param name="Statistics">t, or for several effects F.</param>
/// <param name="Log10P">The p-values.</param>
/// <param name="Log10Fdr">The same, adjusted.</param>
internal sealed record ModeratedTests(double[]? LogFoldChanges, double[] Statistics, double[] Log10P, double[] Log10Fdr)
{
    public static ModeratedTests Of(RowFit[] fits, Recipe recipe, int threads)
    {
        var basis = Basis.Of(recipe.Design);
        double residualDf = basis.ResidualDf;
        var variances = Array.ConvertAll(fits, fit => fit.ResidualSquares / residualDf);
        var followsTrend = recipe.Transform is Transform.Counts or Transform.LogCpm;
        var prior = VariancePrior.Fit(variances, residualDf, followsTrend ? Array.ConvertAll(fits, fit => fit.Mean) : null);

        // The prior cannot know more than all genes together.
        var totalDf = Math.Min(residualDf + prior.DegreesOfFreedom, residualDf * fits.Length);
        var statistics = new double[fits.Length];
        var log10P = new double[fits.Length];
        Parallel.For(0, fits.Length, new() { MaxDegreeOfParallelism = threads }, gene =>
        {
            var ratio = fits[gene].EffectSquares / basis.Effects / prior.Posterior(gene, variances[gene], residualDf);
            statistics[gene] = basis.Effects == 1 ? Math.CopySign(Math.Sqrt(ratio), fits[gene].FirstEffect) : ratio;
            log10P[gene] = LogTails.ToLog10(LogTails.F(ratio, basis.Effects, totalDf));
        });

        var unit = basis.EffectUnit / (recipe.Design.Model?.TraitDeviation ?? 1);
        return new(basis.Effects == 1 ? Array.ConvertAll(fits, fit => fit.FirstEffect * unit) : null, statistics, log10P, FalseDiscovery.Adjust(log10P));
    }
}
