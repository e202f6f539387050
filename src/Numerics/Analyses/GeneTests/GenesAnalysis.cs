using Widemean.Numerics.Analyses;
using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Identifiers;
using Widemean.Numerics.Methods;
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

        return new GenesReport
        {
            Comparison = Resolved.Name,
            Design = Resolved.Summary,
            Effects = _basis.Effects,
            Transform = preparation.Recipe.Transform,
            Libraries = SampleLibrary.Of(preparation.Recipe, Input),
            Dropped = census.Dropped(),
            Genes = Test([.. blocks.SelectMany(block => block)], preparation.Recipe, runner.OwnThreads),
            Warnings = Warnings,
        };
    }

    private GeneResult[] Test(RowFit[] fits, Recipe recipe, int threads)
    {
        if (Array.TrueForAll(fits, fit => fit.ResidualSquares / _basis.ResidualDf == 0))
        {
            throw new InputException("No gene varies within the groups, so there is no variance to test against.");
        }

        var tests = ModeratedTests.Of(fits, recipe, threads);
        var symbols = Symbols();
        return
        [
            .. Enumerable.Range(0, fits.Length).OrderBy(gene => tests.Log10P[gene]).Select(gene => new GeneResult
            {
                Gene = Input.FeatureIds[(int)fits[gene].Row],
                Symbol = symbols[fits[gene].Row],
                LogFoldChange = tests.LogFoldChanges?[gene],
                Mean = fits[gene].Mean,
                Statistic = tests.Statistics[gene],
                Log10P = tests.Log10P[gene],
                Log10Fdr = tests.Log10Fdr[gene],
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
