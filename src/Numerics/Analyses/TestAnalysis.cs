using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Figures;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Methods.Papers;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Passes;
using Widemean.Numerics.Permutation;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Analyses;

/// <summary>What one pass over feature blocks gives.</summary>
internal sealed record BlockSums(Census Census, Sums[] Sums);

/// <summary>The one pass that serves all methods of a test.</summary>
internal sealed record TestPass(MatrixPreparation Preparation, Summand[] Summands) : BlockPass<BlockSums>
{
    public override BlockSums Compute(FeatureBlock block, int firstFeature, CancellationToken cancellation)
    {
        using var prepared = Preparation.Prepare(block, firstFeature, out _, out var census);
        return new(census, Array.ConvertAll(Summands, summand => summand.Of(prepared, cancellation)));
    }

    public override BlockSums Merge(BlockSums left, BlockSums right) => new(left.Census.Merge(right.Census), Battery.Merge(left.Sums, right.Sums));
}

/// <summary>Runs a <see cref="TestRequest"/>. Constructing it checks all that needs no values.</summary>
internal sealed class TestAnalysis
{
    private readonly TestRequest _request;
    private readonly MatrixInfo _matrix;
    private readonly List<string> _warnings;
    private readonly ResolvedDesign _design;
    private readonly IReadOnlyList<Method> _methods;
    private readonly MethodContext _context;
    private MatrixPreparation _preparation;

    public TestAnalysis(TestRequest request, MatrixInfo matrix)
    {
        (_request, _matrix, _warnings) = (request, matrix, [.. matrix.Notes]);
        _design = DesignResolver.Resolve(request.Comparison, matrix, _warnings);
        _methods = MethodCatalog.Select(request.Methods, _design.Design);
        _context = new(_design.Design, request.Options, matrix.FeatureIds.Count, request.Seed, Diagnose: true);
        _preparation = MatrixPreparation.Plan(request, _design, matrix);
        MethodCatalog.Check(_context, _methods);
        Arrangements.Check(request.Permutations, _design.Design);
        if (request.Permutations > 0 && !_methods.Any(Permutes))
        {
            throw new InputException($"Method {_methods[0].Id} has no permutation p-value: {_methods[0].WhyNoPermutations(request.Options)}.");
        }

        if (request.Draws is < 0 or > MixtureDraws.Most || (request.Draws > 0 && !_methods.Any(method => method is FactorModelTest)))
        {
            throw new InputException($"--draws is for method fa, and takes up to {Wording.Count(MixtureDraws.Most, "draw")}.");
        }
    }

    public double Cost() => (500.0 * _request.Draws)
        + _methods.Sum(method => method.Work(_context) + (Permutes(method) ? _request.Permutations * new Shuffling(method, _context).Work(_context) : 0));

    public async Task<AnalysisReport> RunAsync(IPartRunner runner, CancellationToken cancellation)
    {
        var battery = new Battery(_context, _methods);
        _preparation = await _preparation.CompleteAsync(_matrix, runner, cancellation).ConfigureAwait(false);
        var (census, sums) = await runner.ReduceAsync("Feature blocks", new TestPass(_preparation, battery.Summands), cancellation).ConfigureAwait(false);
        _preparation.Check(census, _matrix);
        WarnAboutData(census);

        var evidence = battery.Evidence(sums, cancellation);
        var results = new List<TestResult>();
        foreach (var method in _methods)
        {
            try
            {
                results.Add(await FinishAsync(method, evidence, census, runner, cancellation).ConfigureAwait(false));
                _warnings.AddRange(results[^1].Warnings.Select(warning => $"{method.Id}: {warning}."));
            }
            catch (UntestableException fault) when (MethodCatalog.MeansAll(_request.Methods) && (results.Count > 0 || method != _methods[^1]))
            {
                _warnings.Add($"{method.Id} was left out: {fault.Message}.");
            }
            catch (UntestableException fault)
            {
                throw new InputException($"Method {method.Id} cannot be computed: {fault.Message}.", fault);
            }
        }

        var figures = _request.Figures ? await TestFigures.MakeAsync(results, evidence, _design, _matrix, _preparation, runner, cancellation).ConfigureAwait(false) : null;
        return new TestReport { Design = _design.Summary, Features = census.Count(RowStatus.Usable), Dropped = census.Dropped(), Results = results, Warnings = _warnings, Figures = figures };
    }

    private bool Permutes(Method method) => _request.Permutations > 0 && method.WhyNoPermutations(_request.Options) is null;

    private void WarnAboutData(Census census)
    {
        DataWarnings.AboutValues(census, _matrix, _preparation.Recipe, _warnings);
        DataWarnings.AboutDates(_matrix.FeatureIds, _warnings);
        DataWarnings.AboutRepeatedIds(_matrix.FeatureIds, _warnings);
    }

    private async Task<TestResult> FinishAsync(Method method, Evidence evidence, Census census, IPartRunner runner, CancellationToken cancellation)
    {
        var outcome = Battery.Finish(method, evidence);
        var log10P = outcome.Log10P();
        if (_request.Draws > 0 && method is FactorModelTest)
        {
            outcome = await MixtureDraws.AddToAsync(outcome, _request.Draws, _request.Seed, runner, cancellation).ConfigureAwait(false);
        }

        var withoutSpread = census.Count(RowStatus.Usable) - method.Summands(_context).Min(summand => evidence.Find(summand).Features);
        string?[] warnings =
        [
            .. outcome.Warnings,
            MethodWarnings.AboutSpreads(method, _design.Design, census),
            withoutSpread > 0 ? $"dropped {Wording.Count(withoutSpread, "feature")} with no variance within the groups" : null,
            _request.Permutations > 0 && method.WhyNoPermutations(_request.Options) is { } reason ? $"it has no permutation p-value, since {reason}" : null,
        ];
        return new()
        {
            Method = method.Id,
            Statistic = outcome.Statistic,
            Log10P = log10P,
            Details = new Dictionary<string, double>(outcome.Details.Where(detail => double.IsFinite(detail.Value)).Select(detail => KeyValuePair.Create(detail.Name, detail.Value))),
            Weights = outcome.Weights,
            Warnings = [.. warnings.OfType<string>()],
            Permutation = Permutes(method)
                ? await new PermutationTest(method, _context, _preparation, runner).RunAsync(evidence, outcome, _request.Permutations, cancellation).ConfigureAwait(false)
                : null,
        };
    }
}
