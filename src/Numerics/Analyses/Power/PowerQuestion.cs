using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Populations;

namespace Widemean.Numerics.Power;

/// <summary>The powers and needed sizes wanted at one choice of group sizes.</summary>
internal sealed record PowerQuestion(IReadOnlyList<string> Settings, int[] Sizes, string[] Methods, double[] Alpha, double Wanted)
{
    public static bool NeedsFactors(string method) => MethodCatalog.Find(method).Info.Power is { NeedsFactors: true };

    public List<PowerResult> Answer(Func<Weighting, Moments> momentsOf, FactorPower? factors, CancellationToken cancellation)
    {
        var results = new List<PowerResult>();
        var known = new Dictionary<Weighting, Moments>();
        foreach (var (method, alpha) in Methods.SelectMany(method => Alpha.Select(alpha => (method, alpha))))
        {
            cancellation.ThrowIfCancellationRequested();
            var formula = MethodCatalog.Find(method).Info.Power!;
            var weighting = formula.Weighting;
            var moments = known[weighting] = known.GetValueOrDefault(weighting) ?? momentsOf(weighting);
            var asymptotic = formula.NeedsFactors
                ? factors!.Curve(Sizes, alpha)
                : sizes => PowerFormulas.Asymptotic(moments, sizes, alpha, formula.LeavesOneOut);
            double Corrected(IReadOnlyList<int> sizes) => PowerFormulas.Corrected(moments, sizes, alpha);

            var least = Enumerable.Range(2, 20).First(size =>
                MethodCatalog.Misfit(MethodCatalog.Find(method), Design.OfGroups([.. Sizes.Select(_ => size)])) is null);
            results.Add(new()
            {
                Settings = Settings,
                Method = method,
                Alpha = alpha,
                Df = moments.Df(Sizes),
                Power = asymptotic(Sizes),
                NeededSizes = PowerFormulas.NeededSizes(asymptotic, Sizes, Wanted, least),
                CorrectedPower = Corrected(Sizes),
                CorrectedSizes = PowerFormulas.NeededSizes(Corrected, Sizes, Wanted, least),
            });
        }

        return results;
    }
}

/// <summary>Answers a question from the exact moments of a scenario's cell.</summary>
internal sealed record PowerPart(SimulationCell Cell, PowerQuestion Question, long Seed) : Part<PowerResult[]>
{
    public override PowerResult[] Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation)
    {
        var population = new Population(Cell, Seed);
        var sizes = Question.Sizes;
        double Weight(Weighting weighting, int feature) => weighting == Weighting.None ? 1 : 1 / sizes
            .Select((size, group) => population.CovarianceOf(group).Variances[feature] * (weighting == Weighting.PooledVariance ? size - 1.0 : 1.0 / size))
            .Sum();

        Moments MomentsOf(Weighting weighting) =>
            Moments.Of(population, sizes.Length, [.. Enumerable.Range(0, Cell.Features).Select(feature => Weight(weighting, feature))]);
        return [.. Question.Answer(MomentsOf, Question.Methods.Any(PowerQuestion.NeedsFactors) ? new(population, Seed) : null, cancellation)];
    }
}
