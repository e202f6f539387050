using System.Runtime.InteropServices;
using Widemean.Numerics.Analyses;
using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Distributions;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Figures;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Passes;
using Widemean.Numerics.Permutation;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Screening;

/// <summary>Runs a <see cref="ScreenRequest"/>.</summary>
internal sealed class ScreenAnalysis : MatrixAnalysis<ScreenRequest>
{
    private const double WorkOfBatch = 12e7;

    private readonly Method _method;
    private readonly MethodContext _context;
    private readonly int _shuffles;

    public ScreenAnalysis(ScreenRequest request, MatrixInfo matrix)
        : base(request, matrix)
    {
        if (request.Method is { } id && (id.Contains(',') || MethodCatalog.MeansAll([id])))
        {
            throw new InputException($"A screen takes one method, not '{id}'.");
        }

        _method = MethodCatalog.Select(request.Method is null ? [] : [request.Method], Design)[0];
        SetSelection.Check(request.Sets, request.Matching);
        _context = new(Design, request.Options, Math.Max(1, request.Sets.Max(LargestSize)), request.Seed, Diagnose: true);
        MethodCatalog.Check(_context, [_method]);
        Arrangements.Check(request.Permutations, Design);
        if ((request.Permutations > 0 || request.AutoPermutations) && _method.WhyNoPermutations(request.Options, request.AutoPermutations) is { } reason)
        {
            throw new InputException($"Method {_method.Id} has no permutation p-value: {reason}.");
        }

        _shuffles = request.Permutations;
        if (request.AutoPermutations)
        {
            FarTails.Check(Design);
            _shuffles = FarTails.Shuffles(_method.PermutationForm!.Space(Design), request.Permutations, FarTails.ShufflesOfSets);
        }
    }

    public override double Cost
    {
        get
        {
            var shuffling = _shuffles > 0 ? new Shuffling(_method, _context) : null;
            double OfShuffle(int size) =>
                shuffling is null ? 0 : _method.PermutationForm is null ? shuffling.Work(_context with { Features = size }) : 20.0 * size;

            var ofSplitting = Request.AutoPermutations ? FarTails.WorkOfSet(Design) : 0;
            return Request.Sets.Select(LargestSize).Sum(size => Work(size) + (_shuffles * OfShuffle(size)) + ofSplitting);
        }
    }

    protected override async Task<AnalysisReport> ComputeAsync(MatrixPreparation preparation, IPartRunner runner, CancellationToken cancellation)
    {
        var (census, selection) = await SetMatching.RunAsync(Request.Sets, Request.Matching, Input, preparation, runner, Warnings, cancellation)
            .ConfigureAwait(false);
        var (genes, sets, skipped) = selection;
        int[][] members = [.. sets.Select(set => set.Genes)];
        var pilot = _shuffles > 0 && _method.PermutationForm is null ? 50 : 1;
        var outcomes = await SetBatches.RunAsync(
            "Gene sets",
            genes,
            members,
            SetBatches.Cut(genes, members, size => pilot * Work(size), WorkOfBatch),
            (panel, _) => new SetBatch(panel, _method.Id, _context, Request.Matching.MinSize, _shuffles > 0),
            runner,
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

        tested.Sort((left, right) =>
            left.Outcome.Log10P.CompareTo(right.Outcome.Log10P) is not 0 and var order ? order : string.CompareOrdinal(left.Set.Set.Name, right.Set.Set.Name));
        var results = Results(tested, genes);
        var permutations = _shuffles > 0 ? await AddPermutationsAsync(results, tested, genes, runner, cancellation).ConfigureAwait(false) : 0;
        selection.WarnOfSkipped(Warnings);
        Warn(tested, results, census);
        var report = new ScreenReport
        {
            Design = Resolved.Summary,
            Method = _method.Id,
            Features = genes.UsableGenes,
            Dropped = census.Dropped(),
            Permutations = permutations,
            Sets = results,
            Skipped = skipped,
            Warnings = Warnings,
        };
        return Request.Figures ? await WithFiguresAsync(report, tested, genes, runner, cancellation).ConfigureAwait(false) : report;
    }

    private int LargestSize(GeneSet set) => Math.Min(set.Members.Count, Request.Matching.MaxSize);

    private double Work(int size) => 2e5 + _method.Work(_context with { Features = Math.Max(1, size) });

    private async Task<ScreenReport> WithFiguresAsync(
        ScreenReport report, List<TestedSet> tested, GeneIndex genes, IPartRunner runner, CancellationToken cancellation)
    {
        var sets = tested.ConvertAll(set => (set.Set.Genes, Array.ConvertAll(set.Outcome.Drivers, driver => set.Set.Genes[driver.Position])));
        var settings = SetSettings.Of(genes, Request.Matching);
        var (figures, heat) = await SetFigures.MakeAsync(sets, genes, genes.Names, settings, Resolved, Input, runner, cancellation).ConfigureAwait(false);
        var hits = Enumerable.Range(0, tested.Count).Where(rank => FalseDiscovery.IsHit(report.Sets[rank].Log10Fdr)).ToList();
        var leadOfHit = LeadSets.Of(hits.ConvertAll(rank => tested[rank].Set.Genes), genes.Names.Count);

        // With several collections, a set that is no hit may rank among the hits. It leads itself.
        int[] leads = [.. Enumerable.Range(0, hits.Count == 0 ? 0 : hits[^1] + 1)];
        for (var hit = 0; hit < hits.Count; hit++)
        {
            leads[hits[hit]] = hits[leadOfHit[hit]];
        }

        return report with { Figures = new(heat.Samples, heat.Genes, heat.Levels, leads), SetFigures = figures };
    }

    private SetResult[] Results(List<TestedSet> tested, GeneIndex genes)
    {
        var directed = Design.HasDirection;
        var results = new SetResult[tested.Count];
        var labels = new Dictionary<int, string>();
        var log10Fdr = AdjustByCollection(tested, rank => tested[rank].Outcome.Log10P);
        for (var rank = 0; rank < tested.Count; rank++)
        {
            var (set, outcome) = tested[rank];
            results[rank] = new()
            {
                Collection = set.Set.Collection,
                Set = set.Set.Name,
                Description = set.Set.Description,
                Size = outcome.Size,
                Listed = set.Listed,
                Statistic = outcome.Statistic,
                Log10P = outcome.Log10P,
                Log10Fdr = log10Fdr[rank],
                Effect = outcome.Effect,
                Up = directed ? outcome.Up : null,
                CarriedBy = outcome.CarriedBy,
                Drivers = Array.ConvertAll(outcome.Drivers, driver => Label(set.Genes[driver.Position], driver)),
            };
        }

        return results;

        string Label(int gene, Driver driver) =>
            CollectionsMarshal.GetValueRefOrAddDefault(labels, gene, out _) ??= driver.Label(genes.Names[gene], directed);
    }

    private static double[] AdjustByCollection(List<TestedSet> tested, Func<int, double> log10P)
    {
        var log10Fdr = new double[tested.Count];
        foreach (var ranks in Enumerable.Range(0, tested.Count).GroupBy(rank => tested[rank].Set.Set.Collection))
        {
            foreach (var (rank, adjusted) in ranks.Zip(FalseDiscovery.Adjust([.. ranks.Select(log10P)])))
            {
                log10Fdr[rank] = adjusted;
            }
        }

        return log10Fdr;
    }

    private async Task<int> AddPermutationsAsync(
        SetResult[] results, List<TestedSet> tested, GeneIndex genes, IPartRunner runner, CancellationToken cancellation)
    {
        var sets = tested.ConvertAll(set => (set.Set, set.Outcome.Standard!));
        var permuted = await SetPermutations.RunAsync(genes, sets, _method, _context, _shuffles, runner, cancellation).ConfigureAwait(false);
        var own = Array.ConvertAll(permuted, set => set.Own);
        double[]? log10Fdr = null;
        if (Request.AutoPermutations)
        {
            SetTails Tails(int[] ranks) => new(
                genes.Panel(Array.ConvertAll(ranks, rank => tested[rank].Set.Genes)),
                Array.ConvertAll(ranks, rank => new RoughSet(results[rank].Set, results[rank].Log10P)),
                _method.Id,
                _context);

            await SetSplitting.RefineAsync(own, rank => results[rank].Log10P, Design.Columns.Length, Tails, runner, cancellation).ConfigureAwait(false);
            log10Fdr = AdjustByCollection(tested, rank => Math.Log10(own[rank].PValue));
            FarTails.WarnOfLeast(own, Warnings);
        }

        for (var rank = 0; rank < results.Length; rank++)
        {
            results[rank] = results[rank] with
            {
                PPermutation = own[rank].PValue,
                PermutationError = own[rank].StandardError,
                PFwer = permuted[rank].FamilyWise,
                FdrPermutation = log10Fdr is null ? null : Math.Pow(10, log10Fdr[rank]),
            };
        }

        return permuted[0].Own.Arrangements;
    }

    private void Warn(List<TestedSet> tested, SetResult[] results, Census census)
    {
        var hits = results.Count(set => FalseDiscovery.IsHit(set.Log10Fdr));
        if (results.Length >= 10 && 2 * hits > results.Length)
        {
            Warnings.Add(
                $"Most sets pass ({hits} of {results.Length} at FDR 0.05), because a screen asks whether a set changed at all, and here many genes did: " +
                "random sets may pass too. To find the sets that changed more than the other genes, use enrich.");
        }

        if (MethodWarnings.AboutSpreads(_method, Design, census) is { } spreads)
        {
            Warnings.Add($"{_method.Id}: {spreads}.");
        }

        if (MethodWarnings.AboutDefault(_method, wasNamed: Request.Method is not null) is { } advice)
        {
            Warnings.Add($"{_method.Id}: {advice}.");
        }

        if (!_method.Info.IsExact)
        {
            Warnings.AddRange(
                tested.SelectMany(set => set.Outcome.Warnings).GroupBy(text => text)
                    .Select(same => $"{_method.Id}, in {Wording.Count(same.Count(), "set")}: {same.Key}."));
            Warnings.Add(
                $"{_method.Id}: its p-values are approximate, and worst in the far tail where a screen decides; " +
                $"{Setting.Permutations} or the calibrate command checks them.");
        }
    }

    private sealed record TestedSet(MatchedSet Set, SetOutcome Outcome);
}
