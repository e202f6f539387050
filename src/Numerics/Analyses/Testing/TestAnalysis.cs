using Widemean.Numerics.Analyses;
using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Passes;
using Widemean.Numerics.Permutation;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Testing;

/// <summary>Runs a <see cref="TestRequest"/>.</summary>
internal sealed class TestAnalysis : MatrixAnalysis<TestRequest>
{
    private readonly IReadOnlyList<Method> _methods;
    private readonly MethodContext _context;

    public TestAnalysis(TestRequest request, MatrixInfo matrix)
        : base(request, matrix)
    {
        _methods = MethodCatalog.Select(request.Methods, Design);
        _context = new(Design, request.Options, matrix.FeatureIds.Count, request.Seed, Diagnose: true);

        // d* needs a third trace, which tiles do not give.
        _context = _context with { Describes = !IsTiled };
        if (IsTiled)
        {
            _methods = AsksPermutations
                ? throw new InputException(MethodCatalog.TooLarge(_context, $"{Setting.Permutations}"))
                : MethodCatalog.ForTiles(_context, _methods, mayLeaveOut: MethodCatalog.MeansAll(request.Methods), Warnings);
        }

        MethodCatalog.Check(_context, _methods, IsTiled);
        Arrangements.Check(request.Permutations, Design);
        if (request.AutoPermutations)
        {
            FarTails.Check(Design);
        }

        if (AsksPermutations && !_methods.Any(Permutes))
        {
            throw new InputException($"Method {_methods[0].Id} has no permutation p-value: {WhyNoPermutations(_methods[0])}.");
        }

        if (request.Draws is < 0 or > MixtureDraws.Most || (request.Draws > 0 && !_methods.Any(method => method.Info.TakesDraws)))
        {
            var drawing = Wording.List(MethodCatalog.All.Where(method => method.Info.TakesDraws).Select(method => method.Id));
            throw new InputException($"{Setting.Draws} is for method {drawing}, and takes up to {Wording.Count(MixtureDraws.Most, "draw")}.");
        }
    }

    public override double Cost => (500.0 * Request.Draws)
        + _methods.Sum(method => method.Work(_context) + (Permutes(method) ? WorkOfPermutations(method) : 0));

    private bool AsksPermutations => Request.Permutations > 0 || Request.AutoPermutations;

    private bool IsTiled => MethodCatalog.NeedsTiles(_context);

    protected override async Task<AnalysisReport> ComputeAsync(MatrixPreparation preparation, IPartRunner runner, CancellationToken cancellation)
    {
        var battery = new Battery(_context, _methods);
        var summing = IsTiled
            ? new TiledSums(battery, preparation, Input, runner).RunAsync(cancellation)
            : runner.ReduceAsync("Feature blocks", new TestPass(preparation, battery.Summands), cancellation);
        var (census, sums) = await summing.ConfigureAwait(false);
        preparation.Check(census, Input);
        WarnAboutData(census, preparation);

        var evidence = battery.Evidence(sums, cancellation);
        var results = new List<TestResult>();
        foreach (var method in _methods)
        {
            try
            {
                results.Add(await FinishAsync(method, evidence, census, preparation, runner, cancellation).ConfigureAwait(false));
                Warnings.AddRange(results[^1].Warnings.Select(warning => $"{method.Id}: {warning}."));
            }
            catch (UntestableException fault) when (MethodCatalog.MeansAll(Request.Methods) && (results.Count > 0 || method != _methods[^1]))
            {
                Warnings.Add($"{method.Id} was left out: {fault.Message}.");
            }
            catch (UntestableException fault)
            {
                throw new InputException($"Method {method.Id} cannot be computed: {fault.Message}.", fault);
            }
        }

        var figures = Request.Figures
            ? await TestFigures.MakeAsync(results, evidence, Resolved, Input, preparation, runner, cancellation).ConfigureAwait(false)
            : null;
        return new TestReport
        {
            Design = Resolved.Summary,
            Features = census.Count(RowStatus.Usable),
            Dropped = census.Dropped(),
            Results = results,
            Warnings = Warnings,
            Figures = figures,
        };
    }

    private bool Permutes(Method method) => AsksPermutations && WhyNoPermutations(method) is null;

    private string? WhyNoPermutations(Method method) => method.WhyNoPermutations(Request.Options, Request.AutoPermutations);

    private double WorkOfPermutations(Method method)
    {
        var shuffling = new Shuffling(method, _context);
        return !Request.AutoPermutations ? Request.Permutations * shuffling.Work(_context)
            : (FarTails.Shuffles(shuffling.Design, Request.Permutations, FarTails.ShufflesOfTest) * shuffling.Work(_context))
                + (PermutationTest.SplittingRuns * Splitting.Work(shuffling.Basis.Width, shuffling.Relabelling.DirectionsEach));
    }

    private void WarnAboutData(Census census, MatrixPreparation preparation)
    {
        DataWarnings.AboutValues(census, Input, preparation.Recipe, Warnings);
        DataWarnings.AboutDates(Input.FeatureIds, Warnings);
        DataWarnings.AboutRepeatedIds(Input.FeatureIds, Warnings);
    }

    private async Task<TestResult> FinishAsync(
        Method method, Evidence evidence, Census census, MatrixPreparation preparation, IPartRunner runner, CancellationToken cancellation)
    {
        var outcome = Battery.Finish(method, evidence);
        var log10P = outcome.Log10P();
        if (Request.Draws > 0 && method.Info.TakesDraws)
        {
            outcome = await MixtureDraws.AddToAsync(outcome, Request.Draws, Request.Seed, runner, cancellation).ConfigureAwait(false);
        }

        var shuffles = new PermutationTest(method, _context, preparation, runner);
        var permutation = !Permutes(method) ? null
            : Request.AutoPermutations ? await shuffles.RunAutomaticAsync(evidence, outcome, Request.Permutations, cancellation).ConfigureAwait(false)
            : await shuffles.RunAsync(evidence, outcome, Request.Permutations, cancellation).ConfigureAwait(false);
        var withoutSpread = census.Count(RowStatus.Usable) - method.Summands(_context).Min(summand => evidence.Find(summand).Features);
        string?[] warnings =
        [
            .. outcome.Warnings,
            MethodWarnings.AboutSpreads(method, Design, census),
            MethodWarnings.AboutDefault(method, wasNamed: Request.Methods.Count > 0),
            withoutSpread > 0 ? $"dropped {Wording.Count(withoutSpread, "feature")} with no variance within the groups" : null,
            AsksPermutations && WhyNoPermutations(method) is { } reason ? $"it has no permutation p-value, since {reason}" : null,
            permutation?.PValue <= FarTails.Least ? $"its permutation p-value is given as {FarTails.AtLeast}" : null,
        ];
        return new()
        {
            Method = method.Id,
            Statistic = outcome.Statistic,
            Log10P = log10P,
            Details = new Dictionary<string, double>(
                outcome.Details.Where(detail => double.IsFinite(detail.Value)).Select(detail => KeyValuePair.Create(detail.Name, detail.Value))),
            Weights = outcome.Weights,
            CarriedBy = outcome.CarriedBy,
            Warnings = [.. warnings.OfType<string>()],
            Permutation = permutation,
        };
    }
}
