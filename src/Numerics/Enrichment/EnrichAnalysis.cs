using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Figures;
using Widemean.Numerics.Identifiers;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Passes;
using Widemean.Numerics.Preparation;
using Widemean.Numerics.Screening;

namespace Widemean.Numerics.Enrichment;

/// <summary>Runs an <see cref="EnrichRequest"/>. Constructing it checks all that needs no values.</summary>
internal sealed class EnrichAnalysis
{
    private const int SmallBackground = 1000;

    private readonly EnrichRequest _request;
    private readonly MatrixInfo _matrix;
    private readonly List<string> _warnings;
    private readonly ResolvedDesign _design;
    private readonly Basis _basis;
    private readonly MatrixPreparation _preparation;

    public EnrichAnalysis(EnrichRequest request, MatrixInfo matrix)
    {
        _request = request;
        _matrix = matrix;
        _warnings = [.. matrix.Notes];
        _design = DesignResolver.Resolve(request.Comparison, matrix, _warnings);
        _basis = Basis.Of(_design.Design);
        SetSelection.Check(request.Sets, request.Matching);
        _preparation = MatrixPreparation.Plan(request, _design, matrix);
        Background.Check(_basis, _design);
        if (!Enum.IsDefined(request.Rank) || !Enum.IsDefined(request.Weights))
        {
            throw new InputException("The request names an unknown way to rank sets or to weigh genes.");
        }

        if (_basis.Effects > 1)
        {
            throw new InputException("enrich tests one effect. Choose two groups with --compare A,B, or give one --contrast.");
        }
    }

    public double Cost() => (3.0 * _matrix.FeatureIds.Count * _basis.Tested * _basis.Tested)
        + _request.Sets.Sum(set => Background.Work(_basis.Tested, Math.Min(set.Members.Count, _request.Matching.MaxSize)));

    public async Task<AnalysisReport> RunAsync(IPartRunner runner, CancellationToken cancellation)
    {
        var preparation = await _preparation.CompleteAsync(_matrix, runner, cancellation).ConfigureAwait(false);
        var (census, statuses) = await new StatusPass(preparation).RunAsync(_matrix, runner, _warnings, cancellation).ConfigureAwait(false);
        var selection = SetSelection.Of(_request.Sets, _request.Matching, _matrix, preparation, statuses, runner.OwnThreads, _warnings);
        var background = await Background.MakeAsync(selection.Genes, _basis, runner, cancellation).ConfigureAwait(false);
        var sets = ComparableSets.Of(selection, background, _request.Matching.MinSize);
        var weighted = ComparableSets.Weigh(sets, _request.Weights, selection.Genes.Names.Count);
        var tails = await background.TestAsync("Gene sets", weighted, cancellation).ConfigureAwait(false);

        var labels = GeneSymbols.Labels(selection.Genes.Names);
        var table = new EnrichTable(background, labels, directed: _basis.Effects == 1);
        for (var set = 0; set < sets.Count; set++)
        {
            if (double.IsFinite(tails[set].Change))
            {
                table.Add(sets[set], weighted[set], tails[set]);
            }
            else
            {
                selection.Skip(sets[set], "its genes do not vary within the groups, or vary just as all genes do");
            }
        }

        var rows = table.Finish(_request.Rank);
        if (rows.Count == 0)
        {
            throw new InputException($"No set can be tested. For '{selection.Skipped[^1].Set}': {selection.Skipped[^1].Reason}.");
        }

        selection.WarnOfSkipped(_warnings);
        Warn(census, background);
        var drivers = rows.SelectMany(row => row.Drivers);
        return new EnrichReport
        {
            Comparison = _design.Name,
            Design = _design.Summary,
            Transform = preparation.Recipe.Transform,
            Libraries = SampleLibrary.Of(preparation.Recipe, _matrix),
            Features = background.Genes.Length,
            Dropped = census.Dropped(),
            Rank = _request.Rank,
            Sets = rows.ConvertAll(row => row.Result),
            Skipped = selection.Skipped,
            Warnings = _warnings,
            Figures = _request.Figures
                ? await HeatMaps.MakeAsync(drivers, selection.Genes, labels, _design, _matrix, runner, cancellation).ConfigureAwait(false)
                : null,
        };
    }

    private void Warn(Census census, Background background)
    {
        var remedy = _design.Design.Kind == DesignKinds.TwoSample ? "rotation-bf" : "zz-bf";
        if (MethodWarnings.AboutSpreads(_design.Design, census, $"screen with --method {remedy}") is { } spreads)
        {
            _warnings.Add($"The test over samples: {spreads}.");
        }

        if (background.Genes.Length < SmallBackground)
        {
            _warnings.Add(
                $"The background has only {background.Genes.Length} genes. If they were chosen for their change or their pathway, " +
                "a set that changed may not stand out from them; screen tests each set alone.");
        }
    }
}
