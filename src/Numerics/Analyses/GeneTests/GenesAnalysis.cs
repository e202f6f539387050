using Widemean.Numerics.Analyses;
using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Identifiers;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.GeneTests;

/// <summary>Runs a <see cref="GenesRequest"/>.</summary>
internal sealed class GenesAnalysis : MatrixAnalysis<GenesRequest>
{
    private readonly Basis _basis;

    public GenesAnalysis(GenesRequest request, MatrixInfo matrix)
        : base(request, matrix)
    {
        _basis = Basis.Of(Design);
    }

    public override double Cost => Input.FeatureIds.Count * (2000.0 + (100.0 * _basis.Width));

    protected override async Task<AnalysisReport> ComputeAsync(MatrixPreparation preparation, IPartRunner runner, CancellationToken cancellation)
    {
        var (census, blocks) = await runner.ReduceAsync("Feature blocks", new RowFitPass(preparation), cancellation).ConfigureAwait(false);
        preparation.Check(census, Input);
        DataWarnings.AboutValues(census, Input, preparation.Recipe, Warnings);
        DataWarnings.AboutDates(Input.FeatureIds, Warnings);
        DataWarnings.AboutRepeatedIds(Input.FeatureIds, Warnings);
        if (MethodWarnings.AboutSpreads(Design, census) is { } spreads)
        {
            Warnings.Add($"The moderated test: {spreads}.");
        }

        var transform = preparation.Recipe.Transform;
        return new GenesReport
        {
            Comparison = Resolved.Name,
            Design = Resolved.Summary,
            Effects = _basis.Effects,
            Transform = transform,
            Libraries = SampleLibrary.Of(preparation.Recipe, Input),
            Dropped = census.Dropped(),
            Genes = Test([.. blocks.SelectMany(block => block)], followsTrend: transform is Transform.Counts or Transform.LogCpm, runner.OwnThreads),
            Warnings = Warnings,
        };
    }

    private GeneResult[] Test(RowFit[] fits, bool followsTrend, int threads)
    {
        double residualDf = _basis.ResidualDf;
        var variances = Array.ConvertAll(fits, fit => fit.ResidualSquares / residualDf);
        if (Array.TrueForAll(variances, variance => variance == 0))
        {
            throw new InputException("No gene varies within the groups, so there is no variance to test against.");
        }

        var prior = VariancePrior.Fit(variances, residualDf, followsTrend ? Array.ConvertAll(fits, fit => fit.Mean) : null);

        // The prior cannot know more than all genes together.
        var totalDf = Math.Min(residualDf + prior.DegreesOfFreedom, residualDf * fits.Length);
        var ratios = new double[fits.Length];
        var log10P = new double[fits.Length];
        Parallel.For(0, fits.Length, new() { MaxDegreeOfParallelism = threads }, gene =>
        {
            ratios[gene] = fits[gene].EffectSquares / _basis.Effects / prior.Posterior(gene, variances[gene], residualDf);
            log10P[gene] = LogTails.ToLog10(LogTails.F(ratios[gene], _basis.Effects, totalDf));
        });

        var log10Fdr = FalseDiscovery.Adjust(log10P);
        var symbols = Symbols();
        var unit = _basis.EffectUnit / (Design.Model?.TraitDeviation ?? 1);
        return
        [
            .. Enumerable.Range(0, fits.Length).OrderBy(gene => log10P[gene]).Select(gene => new GeneResult
            {
                Gene = Input.FeatureIds[(int)fits[gene].Row],
                Symbol = symbols[fits[gene].Row],
                LogFoldChange = _basis.Effects == 1 ? fits[gene].FirstEffect * unit : null,
                Mean = fits[gene].Mean,
                Statistic = _basis.Effects == 1 ? Math.CopySign(Math.Sqrt(ratios[gene]), fits[gene].FirstEffect) : ratios[gene],
                Log10P = log10P[gene],
                Log10Fdr = log10Fdr[gene],
            }),
        ];
    }

    private string?[] Symbols()
    {
        var ids = Input.FeatureIds;
        if (Request.Matching.Chip is not { } chip)
        {
            return GeneSymbols.Find(ids) ?? new string?[ids.Count];
        }

        var genes = ids.Select(chip.GetValueOrDefault).OfType<string>().Distinct().ToList();
        if (genes.Count == 0)
        {
            Warnings.Add($"The chip names no row of the matrix, which has {Wording.List(ids, 3)}.");
        }

        var labels = genes.Zip(GeneSymbols.Labels(genes)).ToDictionary();
        return [.. ids.Select(id => chip.TryGetValue(id, out var gene) ? labels[gene] : null)];
    }
}
