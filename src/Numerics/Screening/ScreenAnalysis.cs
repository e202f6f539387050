using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Figures;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Methods.Rotation;
using Widemean.Numerics.Passes;
using Widemean.Numerics.Permutation;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Screening;

/// <summary>Runs a <see cref="ScreenRequest"/>. Constructing it checks all that needs no values.</summary>
internal sealed class ScreenAnalysis
{
    private const double WorkOfBatch = 6e7;

    private readonly ScreenRequest _request;
    private readonly MatrixInfo _matrix;
    private readonly List<string> _warnings;
    private readonly ResolvedDesign _design;
    private readonly Method _method;
    private readonly MethodContext _context;
    private readonly MatrixPreparation _preparation;

    public ScreenAnalysis(ScreenRequest request, MatrixInfo matrix)
    {
        (_request, _matrix, _warnings) = (request, matrix, [.. matrix.Notes]);
        _design = DesignResolver.Resolve(request.Comparison, matrix, _warnings);
        if (request.Method is { } id && (id.Contains(',') || MethodCatalog.MeansAll([id])))
        {
            throw new InputException($"A screen takes one method, not '{id}'.");
        }

        _method = MethodCatalog.Select(request.Method is null ? [] : [request.Method], _design.Design)[0];
        SetSelection.Check(request.Sets, request.Matching);
        _context = new(_design.Design, request.Options, Math.Max(1, request.Sets.Max(LargestSize)), request.Seed, Diagnose: true);
        _preparation = MatrixPreparation.Plan(request, _design, matrix);
        MethodCatalog.Check(_context, [_method]);
        Arrangements.Check(request.Permutations, _design.Design);
        if (request.Permutations > 0 && _method.WhyNoPermutations(request.Options) is { } reason)
        {
            throw new InputException($"Method {_method.Id} has no permutation p-value: {reason}.");
        }
    }

    public double Cost()
    {
        var shuffling = _request.Permutations > 0 ? new Shuffling(_method, _context) : null;
        return _request.Sets.Select(LargestSize).Sum(size => Work(size) + (_request.Permutations * (
            shuffling is null ? 0 : _method.PermutationForm is null ? shuffling.Work(_context with { Features = size }) : 20.0 * size)));
    }

    public async Task<AnalysisReport> RunAsync(IPartRunner runner, CancellationToken cancellation)
    {
        var preparation = await _preparation.CompleteAsync(_matrix, runner, cancellation).ConfigureAwait(false);
        var (census, statuses) = await new StatusPass(preparation).RunAsync(_matrix, runner, _warnings, cancellation).ConfigureAwait(false);
        var selection = SetSelection.Of(_request.Sets, _request.Matching, _matrix, preparation, statuses, runner.OwnThreads, _warnings);
        var (genes, sets, skipped) = selection;
        var batches = CutIntoBatches(sets);
        var outcomes = new List<SetOutcome>(sets.Count);
        await runner.RunAsync(
            "Gene sets",
            batches.Count,
            batch => new SetBatch(genes.Panel(batches[batch]), _method.Id, _context, _request.Matching.MinSize, _request.Permutations > 0),
            outcomes.AddRange,
            cancellation).ConfigureAwait(false);

        var tested = new List<TestedSet>(sets.Count);
        for (var set = 0; set < sets.Count; set++)
        {
            if (outcomes[set].Reason is { } reason)
            {
                selection.Skip(sets[set], reason);
            }
            else
            {
                tested.Add(new(sets[set], outcomes[set]));
            }
        }

        if (tested.Count == 0)
        {
            throw new InputException($"Method {_method.Id} cannot be computed for any set. For '{sets[0].Set.Name}': {outcomes[0].Reason}.");
        }

        tested.Sort((left, right) => left.Outcome.Log10P.CompareTo(right.Outcome.Log10P) is not 0 and var order ? order : string.CompareOrdinal(left.Set.Set.Name, right.Set.Set.Name));
        var results = Results(tested, genes);
        var permutations = _request.Permutations > 0 ? await AddPermutationsAsync(results, tested, genes, runner, cancellation).ConfigureAwait(false) : 0;
        selection.WarnOfSkipped(_warnings);
        Warn(tested, results, census);
        return new ScreenReport
        {
            Design = _design.Summary,
            Method = _method.Id,
            Features = genes.UsableGenes,
            Dropped = census.Dropped(),
            Permutations = permutations,
            Sets = results,
            Skipped = skipped,
            Warnings = _warnings,
            Figures = _request.Figures ? await FiguresAsync(tested, results, genes, runner, cancellation).ConfigureAwait(false) : null,
        };
    }

    private int LargestSize(GeneSet set) => Math.Min(set.Members.Count, _request.Matching.MaxSize);

    private double Work(int size) => 2e5 + _method.Work(_context with { Features = Math.Max(1, size) });

    private List<List<MatchedSet>> CutIntoBatches(List<MatchedSet> sets)
    {
        var pilot = _request.Permutations > 0 && _method.PermutationForm is null ? 50 : 1;
        var (batches, work) = (new List<List<MatchedSet>>(), WorkOfBatch);
        foreach (var set in sets)
        {
            if (work >= WorkOfBatch)
            {
                batches.Add([]);
                work = 0;
            }

            batches[^1].Add(set);
            work += pilot * Work(set.Genes.Length);
        }

        return batches;
    }

    private async Task<ScreenFigures> FiguresAsync(
        List<TestedSet> tested, SetResult[] results, GeneIndex genes, IPartRunner runner, CancellationToken cancellation)
    {
        var drivers = tested.SelectMany(set => set.Outcome.Drivers.Select(driver => set.Set.Genes[driver.Position]));
        var heat = await HeatMaps.MakeAsync(drivers, genes, genes.Names, _design, _matrix, runner, cancellation).ConfigureAwait(false);
        var hits = tested.Take(results.Count(set => FalseDiscovery.IsHit(set.Log10Fdr))).Select(set => set.Set.Genes).ToList();
        return new(heat.Samples, heat.Genes, heat.Levels, LeadSets.Of(hits, genes.Names.Count));
    }

    private SetResult[] Results(List<TestedSet> tested, GeneIndex genes)
    {
        var directed = _design.Design.Kind != DesignKinds.ManyGroups;
        var results = new SetResult[tested.Count];
        var labels = new string?[genes.Names.Count];
        var log10Fdr = FalseDiscovery.Adjust([.. tested.Select(set => set.Outcome.Log10P)]);
        for (var rank = 0; rank < tested.Count; rank++)
        {
            var (set, outcome) = tested[rank];
            results[rank] = new()
            {
                Set = set.Set.Name,
                Description = set.Set.Description,
                Size = outcome.Size,
                Listed = set.Listed,
                Statistic = outcome.Statistic,
                Log10P = outcome.Log10P,
                Log10Fdr = log10Fdr[rank],
                Effect = outcome.Effect,
                Up = directed ? outcome.Up : null,
                Drivers = Array.ConvertAll(outcome.Drivers, driver => Label(set.Genes[driver.Position], driver)),
            };
        }

        return results;

        string Label(int gene, Driver driver) => labels[gene] ??= driver.Label(genes.Names[gene], directed);
    }

    private async Task<int> AddPermutationsAsync(SetResult[] results, List<TestedSet> tested, GeneIndex genes, IPartRunner runner, CancellationToken cancellation)
    {
        var sets = tested.ConvertAll(set => (set.Set, set.Outcome.Standard!));
        var permuted = await SetPermutations.RunAsync(genes, sets, _method, _context, _request.Permutations, runner, cancellation).ConfigureAwait(false);
        for (var rank = 0; rank < results.Length; rank++)
        {
            var (own, familyWise) = permuted[rank];
            results[rank] = results[rank] with { PPermutation = own.PValue, PermutationError = own.StandardError, PFwer = familyWise };
        }

        return permuted[0].Own.Arrangements;
    }

    private void Warn(List<TestedSet> tested, SetResult[] results, Census census)
    {
        var hits = results.Count(set => FalseDiscovery.IsHit(set.Log10Fdr));
        if (results.Length >= 10 && 2 * hits > results.Length)
        {
            _warnings.Add(
                $"Most sets pass ({hits} of {results.Length} at FDR 0.05), because a screen asks whether a set changed at all, and here many genes did: " +
                "random sets may pass too. To find the sets that changed more than the other genes, use enrich.");
        }

        if (MethodWarnings.AboutSpreads(_method, _design.Design, census) is { } spreads)
        {
            _warnings.Add($"{_method.Id}: {spreads}.");
        }

        if (_method is not RotationTest)
        {
            _warnings.AddRange(tested.SelectMany(set => set.Outcome.Warnings).GroupBy(text => text).Select(same => $"{_method.Id}, in {Wording.Count(same.Count(), "set")}: {same.Key}."));
            _warnings.Add($"{_method.Id}: its p-values are approximate, and worst in the far tail where a screen decides; --permutations or the calibrate command checks them.");
        }
    }

    private sealed record TestedSet(MatchedSet Set, SetOutcome Outcome);
}
