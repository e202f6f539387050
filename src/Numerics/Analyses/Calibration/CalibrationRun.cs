using Widemean.Numerics.Analyses;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Passes;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Calibration;

/// <summary>Cuts a calibration into ranges of replicates times batches of sets, and adds up their counts.</summary>
internal sealed class CalibrationRun(CalibrationPlan plan, IPartRunner runner)
{
    // A part reads its rows and draws its replicates once, which should be a small share of its work.
    private const int FewestReplicatesOfPart = 16;
    private const int MostReplicatesOfPart = 10_000;
    private const int SetsOfBatch = 32;

    private readonly CalibrationRequest _request = plan.Request;

    public async Task<AnalysisReport> RunAsync(MatrixPreparation preparation, CancellationToken cancellation)
    {
        var tests = await (_request.Sets.Count > 0 ? SetsAsync(preparation, cancellation) : WholeMatrixAsync(preparation, cancellation)).ConfigureAwait(false);
        var results = plan.Methods.Count > 0 ? await CheckMethodsAsync(tests, cancellation).ConfigureAwait(false) : [];
        if (plan.ChecksEnrich)
        {
            foreach (var (id, totals) in await new EnrichCalibration(plan, runner).RunAsync(tests.Selection!, cancellation).ConfigureAwait(false))
            {
                results.AddRange(_request.Alpha.Select((_, level) => Result(id, method: 0, level, totals, totals)));
                plan.Warnings.AddRange(Replication.Failures(id, totals.Failures[0], "test"));
            }

            plan.Warnings.Add(
                $"{EnrichCalibration.Id} counts the sets that pass with shuffled labels; {EnrichCalibration.RandomSetsId}, the random sets of the same " +
                "sizes that pass with the real labels. Its p-value is the larger of two, so both rates should lie at or below the level.");
        }

        if (plan.Resampling.Kind == ResamplingKind.AboutOwnMean)
        {
            plan.Warnings.Add(
                "Resampling takes each group's sample covariance for the truth. With few samples those differ by chance, " +
                "so even a test that is exact for equal covariances may show twice its level or more.");
        }

        return new CalibrationReport
        {
            Design = plan.Resolved.Summary,
            Features = tests.Features,
            Dropped = tests.Census.Dropped(),
            Scheme = plan.Resampling.Describe(Basis.Of(plan.Design)),
            Replicates = plan.Replicates,
            Sets = _request.Sets.Count > 0 ? tests.Sizes.Count : 0,
            Subsample = _request.Subsample,
            Results = results,
            Advice = Advice.Of(results),
            Warnings = plan.Warnings,
        };
    }

    private async Task<List<CalibrationResult>> CheckMethodsAsync(Tests tests, CancellationToken cancellation)
    {
        var found = await CountAsync(plan.Resampling, tests, cancellation).ConfigureAwait(false);
        var nulls = _request.Subsample > 0
            ? await CountAsync(plan.Resampling with { Kind = ResamplingKind.NullSubsample }, tests, cancellation).ConfigureAwait(false)
            : found;

        var results = new List<CalibrationResult>();
        foreach (var (index, method) in plan.Methods.Index())
        {
            results.AddRange(_request.Alpha.Select((_, level) => Result(method.Id, index, level, found, nulls)));
            plan.Warnings.AddRange(Replication.Warnings(method.Id, [plan.Context.Design.Sizes], found.Failures[index], "test"));
            if (plan.Resampling.Kind == ResamplingKind.Shuffle && MethodWarnings.AboutSpreads(method, plan.Design, tests.Census) is not null)
            {
                plan.Warnings.Add(
                    $"{method.Id} assumes equal covariances, and the groups' spreads differ. Shuffles hide that; {Setting.Null} resample keeps it.");
            }
        }

        return results;
    }

    private async Task<Tests> SetsAsync(MatrixPreparation preparation, CancellationToken cancellation)
    {
        var (census, selection) = await SetMatching.RunAsync(_request.Sets, _request.Matching, plan.Input, preparation, runner, plan.Warnings, cancellation)
            .ConfigureAwait(false);
        var (genes, sets, skipped) = selection;
        if (skipped.Count > 0)
        {
            plan.Warnings.Add($"Skipped {Wording.Count(skipped.Count, "set")} with too few or too many usable genes, as a screen does.");
        }

        return new(census, genes.UsableGenes, sets.ConvertAll(set => set.Genes.Length), batch => genes.Panel(sets[batch]), selection);
    }

    private async Task<Tests> WholeMatrixAsync(MatrixPreparation preparation, CancellationToken cancellation)
    {
        var statuses = await new StatusPass(preparation).RunAsync(plan.Input, runner, plan.Warnings, cancellation).ConfigureAwait(false);
        var census = statuses.Census;
        int[] rows = [.. Enumerable.Range(0, preparation.Features).Where(statuses.IsUsable)];
        if (_request.TopFeatures > 0 && _request.TopFeatures < rows.Length)
        {
            var explained = await runner.ReduceAsync("Top features", new ExplainedPass(preparation), cancellation).ConfigureAwait(false);
            rows = [.. rows.Zip(explained).OrderByDescending(row => row.Second).Take(_request.TopFeatures).Select(row => row.First).Order()];
            plan.Warnings.Add($"{Setting.TopFeatures} chose the features by the same samples, so a power is higher than new data would give.");
        }

        int[] places = [.. Enumerable.Range(0, rows.Length)];
        var nullMeans = preparation.NullMeans is { } means ? Array.ConvertAll(rows, row => means[row]) : null;
        var panel = new GenePanel(preparation.Recipe, Collapse.First, rows, nullMeans, [.. places, rows.Length], places, [places]);
        return new(census, rows.Length, [rows.Length], _ => panel);
    }

    private async Task<CountTotals> CountAsync(Resampling resampling, Tests tests, CancellationToken cancellation)
    {
        var works = tests.Sizes.ConvertAll(plan.Work);
        var length = (int)Math.Clamp(
            Replication.WorkOfPart / (works.Average() * Math.Min(works.Count, SetsOfBatch)), FewestReplicatesOfPart, MostReplicatesOfPart);
        var batches = Batches(works, Replication.WorkOfPart / Math.Min(length, plan.Replicates));
        var parts = (long)batches.Count * ((plan.Replicates + length - 1) / length);
        var totals = new CountTotals(plan.Methods.Count, _request.Alpha.Count, tests.Sizes.Count, batches.Count);
        string[] methods = [.. plan.Methods.Select(method => method.Id)];
        await runner.RunAsync<Counts>(
            resampling.Kind == ResamplingKind.Subsample ? "Subsamples" : "Null replicates",
            parts <= int.MaxValue ? (int)parts : throw new InputException("This calibration would take years. Ask for fewer replicates."),
            part =>
            {
                var first = part / batches.Count * length;
                return new CalibrationPart(
                    tests.Panel(batches[part % batches.Count]),
                    resampling,
                    plan.Context,
                    methods,
                    [.. _request.Alpha],
                    first,
                    Math.Min(length, plan.Replicates - first));
            },
            totals.Add,
            cancellation).ConfigureAwait(false);
        return totals;
    }

    private static List<Range> Batches(List<double> works, double workOfBatch)
    {
        var batches = new List<Range>();
        var start = 0;
        var work = 0.0;
        for (var set = 0; set < works.Count; set++)
        {
            if ((work += works[set]) >= workOfBatch || set == works.Count - 1)
            {
                batches.Add(start..(set + 1));
                start = set + 1;
                work = 0;
            }
        }

        return batches;
    }

    private CalibrationResult Result(string id, int method, int level, CountTotals found, CountTotals nulls)
    {
        var alpha = _request.Alpha[level];
        var isPower = found != nulls;
        return new()
        {
            Method = id,
            Alpha = alpha,
            Rejections = found.Rejections[method, level],
            Tests = found.Tests,
            StandardError = found.StandardError(method, level),
            Verdict = Advice.Judge(alpha, nulls.Rejections[method, level], nulls.Tests, nulls.StandardError(method, level)),
            Size = isPower ? (double)nulls.Rejections[method, level] / nulls.Tests : null,
            AdjustedPower = isPower && alpha * nulls.Tests >= Advice.FewestExpected
                ? PHistogram.AdjustedPower(nulls.Histograms[method], found.Histograms[method], alpha)
                : null,
        };
    }

    /// <summary>What is tested in a replicate: the size of each set, and the genes of a range of them.</summary>
    private sealed record Tests(Census Census, int Features, List<int> Sizes, Func<Range, GenePanel> Panel, SetSelection? Selection = null);
}
