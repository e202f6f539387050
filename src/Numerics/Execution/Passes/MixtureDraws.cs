using Widemean.Numerics.Execution;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Sampling;

namespace Widemean.Numerics.Passes;

/// <summary>Of a batch of draws: how many reached the statistic, and the largest ones.</summary>
internal sealed record DrawCounts(int Reached, double[] Largest);

/// <summary>Hyodo et al. (2022), steps 4 and 5: a batch of draws of the chi-square mixture.</summary>
internal sealed record MixtureDraws(double[] Weights, double Statistic, long Seed, int Batch, int Count) : Part<DrawCounts>
{
    public const int Most = 100_000_000;
    private const double Level = 0.05;

    /// <summary>Adds the Monte-Carlo p-value and the critical value at level 0.05 to the details.</summary>
    public static async Task<Outcome> AddToAsync(Outcome outcome, int draws, long seed, IPartRunner runner, CancellationToken cancellation)
    {
        var batches = new Batches(draws, 100_000);
        var reached = 0L;
        var largest = new List<double>();
        await runner.RunAsync(
            "Monte-Carlo draws",
            batches.Count,
            batch => new MixtureDraws(outcome.Weights, outcome.Statistic, seed, batch, batches.Length(batch)),
            counts =>
            {
                reached += counts.Reached;
                largest.AddRange(counts.Largest);
            },
            cancellation).ConfigureAwait(false);
        largest.Sort();
        var p = (reached + 1.0) / (draws + 1.0);
        return outcome with
        {
            Details =
            [
                .. outcome.Details,
                ("draws", draws),
                ("pMonteCarlo", p),
                ("seMonteCarlo", Math.Sqrt(p * (1 - p) / draws)),
                ("criticalValue", largest[^((int)(Level * draws) + 1)]),
            ],
        };
    }

    public override DrawCounts Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation)
    {
        var random = new RandomStream(Seed, Streams.MixtureDraws, Batch);
        var draws = new double[Count];
        foreach (ref var draw in draws.AsSpan())
        {
            foreach (var weight in Weights)
            {
                var normal = random.NextNormal();
                draw += weight * normal * normal;
            }
        }

        // The critical value of all batches lies among these, by a margin of some twenty standard deviations.
        Array.Sort(draws);
        var kept = (int)Math.Min(Count, (Level * Count) + (5 * Math.Sqrt(Count)) + 100);
        return new(draws.Count(draw => draw >= Statistic), draws[^kept..]);
    }
}
