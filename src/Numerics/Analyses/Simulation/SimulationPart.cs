using Widemean.Numerics.Analyses;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Populations;

namespace Widemean.Numerics.Simulation;

/// <summary>A range of the replicates of one cell. All methods see the same data, and share its Gram matrices.</summary>
internal sealed record SimulationPart(SimulationCell Cell, string[] Methods, double[] Alpha, long Seed, int First, int Count) : Part<MethodTally[]>
{
    /// <summary>Those of the methods that reject on both sides.</summary>
    public string[] TwoSided { get; init; } = [];

    public bool Statistics { get; init; }

    public static MethodContext Context(SimulationCell cell, IEnumerable<Method> methods, long seed) =>
        new(Design.OfGroups([.. cell.Sizes]), cell.Options, cell.Features, seed)
        {
            MostTuples = Replication.Tuples,
            Truth = cell.HasFactors && methods.Any(method => method.Info.NeedsTruth) ? new Population(cell, seed).FactorTruth() : null,
        };

    public override MethodTally[] Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation)
    {
        var methods = Array.ConvertAll(Methods, MethodCatalog.Find);
        var context = Context(Cell, methods, Seed);
        var basis = Basis.Of(context.Design);
        var tallies = Array.ConvertAll(Methods, _ => MethodTally.Empty(Alpha.Length, Statistics));
        var logLevels = Array.ConvertAll(Alpha, Math.Log);
        using var sampler = new Sampler(Cell, Seed);
        for (var replicate = First; replicate < First + Count; replicate++)
        {
            cancellation.ThrowIfCancellationRequested();

            // Methods that draw get new draws in each replicate, so that a rate does not hang on one set of them.
            var battery = new Battery(context with { Replicate = replicate }, methods, basis);
            var outcomes = battery.Test(sampler.Draw(replicate).Span, cancellation);
            for (var method = 0; method < tallies.Length; method++)
            {
                tallies[method].Record(outcomes[method], TwoSided.Contains(Methods[method]), logLevels);
            }
        }

        return tallies;
    }
}

/// <summary>What one method did over some replicates.</summary>
/// <param name="Rejections">The count at each level.</param>
/// <param name="Statistic">The distribution of its statistic, if that is wanted.</param>
internal sealed record MethodTally(int[] Rejections, StatisticTally? Statistic)
{
    public int Failures { get; set; }

    public int DfCount { get; set; }

    public double DfSum { get; set; }

    public double DfSquares { get; set; }

    public static MethodTally Empty(int levels, bool withStatistic) => new(new int[levels], withStatistic ? StatisticTally.Empty() : null);

    public void Record(Outcome? outcome, bool twoSided, double[] logLevels)
    {
        Statistic?.Record(outcome);
        var logP = twoSided && outcome is not null ? outcome.Law.LogTwoSidedP(outcome.Statistic) : Replication.LogP(outcome);
        Failures += double.IsNaN(logP) ? 1 : 0;
        for (var level = 0; level < logLevels.Length; level++)
        {
            Rejections[level] += logP <= logLevels[level] ? 1 : 0;
        }

        foreach (var (name, value) in outcome?.Details ?? [])
        {
            if (name == "df" && double.IsFinite(value))
            {
                DfCount = DfCount + 1;
                DfSum = DfSum + value;
                DfSquares = DfSquares + (value * value);
            }
        }
    }

    public void Add(MethodTally other)
    {
        for (var level = 0; level < Rejections.Length; level++)
        {
            Rejections[level] += other.Rejections[level];
        }

        Statistic?.Add(other.Statistic!);
        Failures = Failures + other.Failures;
        DfCount = DfCount + other.DfCount;
        DfSum = DfSum + other.DfSum;
        DfSquares = DfSquares + other.DfSquares;
    }

    public double? MeanDf() => DfCount > 0 ? DfSum / DfCount : null;

    public double? DfError() => DfCount > 1 ? Math.Sqrt(Math.Max(0, DfSquares - (DfSum * DfSum / DfCount)) / (DfCount - 1) / DfCount) : null;
}
