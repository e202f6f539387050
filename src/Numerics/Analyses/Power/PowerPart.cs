using Widemean.Numerics.Execution;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Populations;

namespace Widemean.Numerics.Power;

/// <summary>Answers a question from the exact moments of a scenario's cell.</summary>
internal sealed record PowerPart(SimulationCell Cell, PowerQuestion Question, long Seed, bool AddsTheory) : Part<PowerResult[]>
{
    public override PowerResult[] Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation)
    {
        var population = new Population(Cell, Seed);
        var known = new Dictionary<Weighting, Func<IReadOnlyList<int>, Moments>>();
        Func<IReadOnlyList<int>, Moments> MomentsOf(Weighting weighting) =>
            known[weighting] = known.GetValueOrDefault(weighting) ?? MomentsBySize(population, weighting, cancellation);

        var results = Question.Answer(MomentsOf, Question.Methods.Any(PowerQuestion.NeedsFactors) ? new(population, Seed) : null, cancellation);
        if (!AddsTheory)
        {
            return [.. results];
        }

        var sizes = Question.Sizes;
        var unscaled = MomentsOf(Weighting.None)(sizes).SignalToNoise(sizes);
        PowerTheory Theory(Weighting weighting)
        {
            var spectrum = new Spectrum(population, Array.ConvertAll(sizes, size => 1.0 / size), Array.ConvertAll(Weights(population, weighting), Math.Sqrt));
            var theory = weighting == Weighting.Ridge ? new() : PowerTheory.Of(spectrum, cancellation);
            return theory with { Efficiency = unscaled > 0 ? MomentsOf(weighting)(sizes).SignalToNoise(sizes) / unscaled : null };
        }

        static Weighting WeightingOf(string method) => MethodCatalog.Find(method).Info.Power!.Weighting;
        var theories = Question.Methods.Select(WeightingOf).Distinct().ToDictionary(weighting => weighting, Theory);
        return [.. results.Select(result => result with { Theory = theories[WeightingOf(result.Method)] })];
    }

    private Func<IReadOnlyList<int>, Moments> MomentsBySize(Population population, Weighting weighting, CancellationToken cancellation)
    {
        if (weighting == Weighting.Ridge)
        {
            return new RidgePower(population, Question.Sizes, Cell.Options.Ridge, Seed, cancellation).At;
        }

        var moments = Moments.Of(population, Question.Sizes.Length, Weights(population, weighting));
        return _ => moments;
    }

    private double[] Weights(Population population, Weighting weighting)
    {
        double Variance(int feature) => Question.Sizes
            .Select((size, group) => population.CovarianceOf(group).Variances[feature] * (weighting == Weighting.PooledVariance ? size - 1.0 : 1.0 / size))
            .Sum();

        return [.. Enumerable.Range(0, Cell.Features).Select(feature => weighting == Weighting.None ? 1 : 1 / Variance(feature))];
    }
}
