using Widemean.Numerics.Analyses;
using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Figures;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Identifiers;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Passes;
using Widemean.Numerics.Permutation;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Enrichment;

/// <summary>Runs an <see cref="EnrichRequest"/>.</summary>
internal sealed class EnrichAnalysis : MatrixAnalysis<EnrichRequest>
{
    private const int SmallBackground = 1000;

    private readonly Basis _basis;

    public EnrichAnalysis(EnrichRequest request, MatrixInfo matrix)
        : base(request, matrix)
    {
        _basis = Basis.Of(Design);
        SetSelection.Check(request.Sets, request.Matching);
        Background.Check(_basis, Resolved, needsGram: false);
        CheckPermutations();
        if (!Enum.IsDefined(request.Rank) || !Enum.IsDefined(request.Weights))
        {
            throw new InputException("The request names an unknown way to rank sets or to weigh genes.");
        }

        if (_basis.Effects > 1 && request.Rank == SetRanking.Direction)
        {
            throw new InputException(
                $"Several effects have no direction to rank by. Choose two groups with {Setting.Compare} A,B, or give one {Setting.Contrast}.");
        }
    }

    public override double Cost => (3.0 * Input.FeatureIds.Count * _basis.Tested * _basis.Tested)
        + Request.Sets.Sum(set => _basis.Effects * Background.Work(_basis.Tested, Math.Min(set.Members.Count, Request.Matching.MaxSize)))
        + (20.0 * EnrichPermutations.Shuffles(Request, Design) * Request.Sets.Sum(set => (double)Math.Min(set.Members.Count, Request.Matching.MaxSize)))
        + (Request.AutoPermutations ? Request.Sets.Count * FarTails.WorkOfSet(Design) : 0);

    private bool Permutes => Request.Permutations > 0 || Request.AutoPermutations;

    protected override async Task<AnalysisReport> ComputeAsync(MatrixPreparation preparation, IPartRunner runner, CancellationToken cancellation)
    {
        var (census, selection) = await SetMatching.RunAsync(Request.Sets, Request.Matching, Input, preparation, runner, Warnings, cancellation)
            .ConfigureAwait(false);
        var background = await Background.MakeAsync(selection.Genes, _basis, runner, cancellation).ConfigureAwait(false);
        var sets = ComparableSets.Of(selection, background, Request.Matching.MinSize);
        var weighted = ComparableSets.Weigh(sets, Request.Weights, selection.Genes.Names.Count);
        var labels = GeneSymbols.Labels(selection.Genes.Names);
        var table = new EnrichTable(background, labels, directed: _basis.Effects == 1);
        var meanwhile = runner.OwnThreads > 1 ? Task.Run(() => table.OverGenes(sets, weighted), cancellation) : null;
        var tails = await background.TestAsync("Gene sets", weighted, cancellation).ConfigureAwait(false);
        var overGenes = meanwhile is null ? table.OverGenes(sets, weighted) : await meanwhile.ConfigureAwait(false);
        var permutations = Permutes ? new EnrichPermutations(Request, Design, selection.Genes, background, runner) : null;
        var permuted = permutations is null ? null : await permutations.RunAsync(sets, weighted, tails, Warnings, cancellation).ConfigureAwait(false);
        for (var set = 0; set < sets.Count; set++)
        {
            if (double.IsFinite(tails[set].Change))
            {
                table.Add(overGenes[set], tails[set], permuted?[set]);
            }
            else
            {
                selection.Skip(sets[set], "its genes do not vary within the groups, or vary just as all genes do");
            }
        }

        var rows = table.Finish(Request.Rank);
        if (rows.Count == 0)
        {
            throw new InputException($"No set can be tested. For '{selection.Skipped[^1].Set}': {selection.Skipped[^1].Reason}.");
        }

        selection.WarnOfSkipped(Warnings);
        Warn(census, background);
        var settings = SetSettings.Of(selection.Genes, Request.Matching) with { WeighsGenes = Request.Weights == GeneWeights.Specific };
        var (figures, heat) = Request.Figures
            ? await SetFigures.MakeAsync(
                rows.ConvertAll(row => (row.Genes, row.Drivers)), selection.Genes, labels, settings, Resolved, Input, runner, cancellation)
                .ConfigureAwait(false)
            : default;
        return new EnrichReport
        {
            Comparison = Resolved.Name,
            Design = Resolved.Summary,
            Transform = preparation.Recipe.Transform,
            Libraries = SampleLibrary.Of(preparation.Recipe, Input),
            Features = background.Genes.Length,
            Dropped = census.Dropped(),
            Rank = Request.Rank,
            Permutations = permutations?.Arrangements.Count ?? 0,
            Sets = rows.ConvertAll(row => row.Result),
            Skipped = selection.Skipped,
            Warnings = Warnings,
            Figures = heat,
            SetFigures = figures,
        };
    }

    private void CheckPermutations()
    {
        Arrangements.Check(Request.Permutations, Design);
        if (Request.AutoPermutations)
        {
            FarTails.Check(Design);
        }

        if (Permutes && _basis.Tested > Gram.MostOrder)
        {
            throw new InputException($"Too many samples: with {Setting.Permutations}, enrich takes at most {Gram.MostOrder}, not {_basis.Width}.");
        }

        if (Permutes && Request.Rank == SetRanking.Direction)
        {
            Warnings.Add($"{Setting.Permutations} gives the p-value of a set's change. That of its direction, by which these sets are ranked, stays Gaussian.");
        }
    }

    private void Warn(Census census, Background background)
    {
        if (MethodWarnings.AboutSpreads(Design, census) is { } spreads)
        {
            Warnings.Add($"The test over samples: {spreads}.");
        }

        if (background.Genes.Length < SmallBackground)
        {
            Warnings.Add(
                $"The background has only {background.Genes.Length} genes. If they were chosen for their change or their pathway, " +
                "a set that changed may not stand out from them; screen tests each set alone.");
        }
    }
}
