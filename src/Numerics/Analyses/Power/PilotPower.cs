using System.Globalization;
using Widemean.Numerics.Data;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Passes;
using Widemean.Numerics.Populations;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Power;

/// <summary>Power from the moments that one pass over pilot data estimates.</summary>
internal sealed class PilotPower : PowerAnalysis
{
    private const int LeastSize = 4;

    private readonly MatrixInfo _matrix;
    private readonly ResolvedDesign _design;
    private readonly MatrixPreparation _preparation;
    private readonly MethodContext _context;
    private readonly List<PowerQuestion> _questions;

    // They need just the Gram matrices that the moments come from: of the features as they are, and standardised.
    private readonly Method[] _estimators = [MethodCatalog.Find("l2n"), MethodCatalog.Find("sd")];

    public PilotPower(PowerRequest request, MatrixInfo matrix)
        : base(request)
    {
        if (request.Theory)
        {
            throw new InputException($"{Setting.Theory} needs a scenario. For data, the test command gives dStar among the details of l2n and sign.");
        }

        Warnings.AddRange(matrix.Notes);
        _matrix = matrix;
        _design = DesignResolver.Resolve(request.Comparison, matrix, Warnings);
        var design = _design.Design;
        if (!design.IsPlain || design.Sizes.Min() < LeastSize)
        {
            throw new InputException(
                $"Pilot data must be one sample, pairs or two groups, of at least {LeastSize} each and without covariates; " +
                $"these are {_design.Summary.Description}.");
        }

        _preparation = request.PlanPreparation(_design, matrix);
        _context = new(design, request.Options, matrix.FeatureIds.Count);
        MethodCatalog.Check(_context with { Features = int.MaxValue }, _estimators);
        _questions = [.. SizeChoices(design.Sizes).Select(sizes =>
            Ask([string.Join('+', sizes.Select(size => size.ToString(CultureInfo.InvariantCulture)))], sizes, hasFactors: false))];
    }

    public override double Cost => _estimators.Sum(method => method.Work(_context));

    public override async Task<AnalysisReport> RunAsync(IPartRunner runner, CancellationToken cancellation)
    {
        var battery = new Battery(_context, _estimators);
        var preparation = await _preparation.CompleteAsync(_matrix, runner, Warnings, cancellation).ConfigureAwait(false);
        var (census, sums) = await runner.ReduceAsync("Feature blocks", new TestPass(preparation, battery.Summands), cancellation).ConfigureAwait(false);
        preparation.Check(census, _matrix);
        DataWarnings.AboutValues(census, _matrix, preparation.Recipe, Warnings);

        var evidence = battery.Evidence(sums, cancellation);
        var plain = Estimate(evidence, Scaling.None);
        var standardised = Estimate(evidence, Scaling.PooledDeviation);
        var effect = Request.Effect ?? Math.Sqrt(standardised.Signal / standardised.Traces.Average());
        var results = _questions.SelectMany(question => (question with { Settings = [.. question.Settings, ModelParameter.Spell(Math.Round(effect, 6))] })
            .Answer(weighting => _ => weighting == Weighting.None ? plain : standardised, factors: null, cancellation));
        return Report(
            $"Pilot data: {_design.Summary.Description}, {Wording.Count(census.Count(RowStatus.Usable), "feature")}", ["sizes", "effect"], [.. results]);
    }

    private Moments Estimate(Evidence evidence, Scaling scaling)
    {
        try
        {
            var moments = Moments.Of(evidence, scaling);
            if (Request.Effect is { } effect)
            {
                return moments.WithEffect(effect);
            }

            if (moments.Signal < 2 * Math.Sqrt(moments.NullVariance(evidence.Sizes) + moments.AddedVariance(evidence.Sizes)))
            {
                Warnings.Add(
                    "The pilot's difference is within two standard errors of none, so the needed sizes may be far off. " +
                    $"{Setting.Effect} plans for a difference that you choose.");
            }

            return moments;
        }
        catch (UntestableException fault)
        {
            throw new InputException($"The pilot data give no estimates: {fault.Message}.", fault);
        }
    }
}
