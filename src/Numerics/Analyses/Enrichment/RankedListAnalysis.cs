using Widemean.Numerics.Analyses;
using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Figures;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Identifiers;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Enrichment;

/// <summary>Gathers the one column of a ranked list.</summary>
internal sealed record ScorePass : BlockPass<double[]>
{
    public override double[] Compute(FeatureBlock block, int firstFeature, CancellationToken cancellation) => block.Values.ToArray();

    public override double[] Merge(double[] left, double[] right) => [.. left, .. right];
}

/// <summary>Runs an <see cref="EnrichRequest"/> on a ranked list: the tests over genes alone, with each gene's score for its r.</summary>
internal sealed class RankedListAnalysis : IAnalysis
{
    private readonly EnrichRequest _request;
    private readonly MatrixInfo _list;
    private readonly List<string> _warnings;

    public RankedListAnalysis(EnrichRequest request, MatrixInfo list)
    {
        _request = request;
        _list = list;
        _warnings = [.. list.Notes];
        SetSelection.Check(request.Sets, request.Matching);
        var hasDesign = request.Comparison is not
        { Samples: null, Group: null, Compare: [], Where: [], Pair: null, Trait: null, Covariates: [], Contrast: [], OneSample: false, Mean: null };
        if (hasDesign || request.Transform is not (Transform.Auto or Transform.None))
        {
            throw new InputException(
                $"This is a ranked list, which has no samples. Leave out {Setting.Samples}, the design and {Setting.Transform}; or give the matrix.");
        }

        if (request.Permutations != 0 || request.AutoPermutations)
        {
            throw new InputException($"This is a ranked list, which has no samples to shuffle. Leave out {Setting.Permutations}, or give the matrix.");
        }
    }

    public double Cost => _list.FeatureIds.Count + _request.Sets.Sum(set => (double)set.Members.Count);

    public async Task<AnalysisReport> RunAsync(IPartRunner runner, CancellationToken cancellation)
    {
        try
        {
            return Test(await runner.ReduceAsync("Scores", new ScorePass(), cancellation).ConfigureAwait(false), runner.OwnThreads);
        }
        catch (InputException fault)
        {
            fault.After(_warnings);
            throw;
        }
    }

    private static double Collapsed(double[] scores, Collapse rule) => rule switch
    {
        Collapse.First => scores[0],
        Collapse.Max => scores.Max(),
        Collapse.Median => MathNet.Numerics.Statistics.ArrayStatistics.MedianInplace(scores),
        _ => scores.Average(),
    };

    private EnrichReport Test(double[] ofRows, int threads)
    {
        var missing = ofRows.Count(double.IsNaN);
        if (missing > 0)
        {
            var lack = $"{Wording.Count(missing, "row")} without a score, first '{_list.FeatureIds[Array.FindIndex(ofRows, double.IsNaN)]}'.";
            _warnings.Add(_request.Missing == MissingValues.Error ? throw new InputException("The list has " + lack) : "Dropped " + lack);
        }

        var statuses = Array.ConvertAll(ofRows, score => double.IsNaN(score) ? RowStatus.Missing : RowStatus.Usable);
        var asTheyAre = new MatrixPreparation(new(Design.OfGroups(1)), NullMeans: null, ofRows.Length);
        var selection = SetSelection.Of(_request.Sets, _request.Matching, _list, asTheyAre, new(_list.FeatureIds, statuses), threads, _warnings);
        var (scores, unit) = ScoresOfGenes(ofRows, selection.Genes);
        var sets = ComparableSets.Of(selection, scores, _request.Matching.MinSize);
        var labels = GeneSymbols.Labels(selection.Genes.Names);
        var table = new EnrichTable(scores, labels, directed: true);
        table.OverGenes(sets, ComparableSets.Weigh(sets, _request.Weights, selection.Genes.Names.Count)).ForEach(row => table.Add(row));
        selection.WarnOfSkipped(_warnings);
        _warnings.Add("A ranked list allows only the test over genes. That ignores the correlation between the genes of a set, so it calls sets " +
            "significant that are not. The matrix with its sample sheet gives a sounder answer.");
        if (Array.TrueForAll(ofRows, score => !(score < 0)))
        {
            _warnings.Add("No score is negative. Scores should have the sign of the change, and be zero for none, as t statistics are.");
        }

        var rows = table.Finish(_request.Rank);
        SetFigures Figures() => new(
            RankedGenes.OfScores(
                scores.Genes, Array.ConvertAll(scores.Genes, gene => unit * scores.Correlations[gene]), labels, rows.ConvertAll(row => row.Genes)),
            Samples: null,
            SetSettings.Of(selection.Genes, _request.Matching) with { WeighsGenes = _request.Weights == GeneWeights.Specific });

        return new()
        {
            Comparison = "ranked list",
            Design = new() { Kind = "ranked-list", Description = "ranked list", Samples = 0 },
            Transform = Transform.None,
            Libraries = [],
            Features = scores.Genes.Length,
            Dropped = new() { Missing = missing, Constant = 0 },
            Rank = _request.Rank,
            Sets = rows.ConvertAll(row => row.Result),
            Skipped = selection.Skipped,
            Warnings = _warnings,
            SetFigures = _request.Figures ? Figures() : null,
        };
    }

    private (GeneScores Scores, double Unit) ScoresOfGenes(double[] ofRows, GeneIndex genes)
    {
        var rowsOfGenes = Enumerable.Range(0, ofRows.Length).Where(row => !double.IsNaN(ofRows[row]) && genes.GeneOfRow(row) >= 0).ToLookup(genes.GeneOfRow);
        var scores = new GeneScores(genes.Names.Count) { Genes = [.. rowsOfGenes.Select(rows => rows.Key).Order()] };
        if (scores.Genes.Length < Background.FewestGenes)
        {
            throw new InputException(
                $"Too few genes for a background: enrich needs at least {Background.FewestGenes} with a score, not {scores.Genes.Length}. Give it all genes.");
        }

        // No result depends on the unit of the scores, and in this one their squares cannot overflow.
        var unit = Math.Max(ofRows.Where(double.IsFinite).Max(Math.Abs), double.Epsilon);
        foreach (var rows in rowsOfGenes)
        {
            var score = Collapsed([.. rows.Select(row => ofRows[row] / unit)], _request.Matching.Collapse);
            scores.Correlations[rows.Key] = score;
            scores.Changes[rows.Key] = score * score;
        }

        return (scores, unit);
    }
}
