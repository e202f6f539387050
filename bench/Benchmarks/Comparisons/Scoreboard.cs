using Widemean.Benchmarks.Kernels;
using Widemean.Numerics.Kernels;

namespace Widemean.Benchmarks.Comparisons;

/// <summary>A bound on the ratio of our figure to the other one.</summary>
internal sealed record Target(double Bound, bool AsSpeedUp)
{
    public static Target AtMost(double ratio) => new(ratio, AsSpeedUp: false);

    public static Target Faster(double times) => new(times, AsSpeedUp: true);
}

/// <summary>Runs the comparisons, and prints a Markdown table of medians and their ratios.</summary>
internal static class Scoreboard
{
    private static readonly (string Name, Action Run)[] Comparisons =
    [
        ("gram", () => KernelComparisons.Gram(Workload.Standard, Target.AtMost(0.75), Target.AtMost(1.3))),
        ("gram-1000", () => KernelComparisons.Gram(new(Samples: 1000), null, null)),
        ("fzwz", KernelComparisons.LeaveOut),
        ("test", ProcessComparisons.Test),
        ("screen", ProcessComparisons.Screen),
        ("enrich", ProcessComparisons.Enrich),
        ("counts", ProcessComparisons.Counts),
        ("enrich-1000", ProcessComparisons.EnrichManySamples),
        ("permutations", ProcessComparisons.Permutations),
        ("far-tails", ProcessComparisons.FarTails),
        ("simulate", ProcessComparisons.Simulate),
        ("samples-1000", ProcessComparisons.ManySamples),
        ("scaling", ProcessComparisons.Scaling),
        ("report", ReportComparisons.Measure),
        ("pseudobulk", PseudobulkComparisons.Measure),
        ("warm-silo", ClusterComparisons.WarmSilo),
        ("two-silos", ClusterComparisons.TwoSilos),
        ("cluster-costs", ClusterCosts.Measure),
        ("block-memory", ScaleComparisons.BeyondBlockMemory),
        ("heap", ScaleComparisons.BeyondHeap),
        ("biobank", ScaleComparisons.ManySamples),
        ("names", ScaleComparisons.ManyNames),
    ];

    public static int Run(string[] names)
    {
        if (names.Except(Comparisons.Select(comparison => comparison.Name)).Any())
        {
            Console.WriteLine($"The comparisons are {string.Join(", ", Comparisons.Select(comparison => comparison.Name))}.");
            return names is ["list"] ? 0 : 2;
        }

        var processor = File.ReadLines("/proc/cpuinfo").FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':')[1].Trim();
        Console.WriteLine($"{processor}, {Environment.ProcessorCount} cores, {Lanes.Widest}, FMA peak {FmaPeak.Measure() / 1e9:F1} GFLOP/s a core, .NET {Environment.Version}\n");
        Console.WriteLine("| Work | Against | Ours | Theirs | Ratio | Target |\n|---|---|---|---|---|---|");
        foreach (var (_, run) in Comparisons.Where(comparison => names.Length == 0 || names.Contains(comparison.Name)))
        {
            run();
        }

        return 0;
    }

    /// <summary>Measures both sides in turn, so that a change in the machine's speed touches both.</summary>
    public static void Compare(string work, string against, Target? target, int rounds, Func<double> ours, Func<double> theirs)
    {
        var pairs = Enumerable.Range(0, rounds).Select(_ => (Ours: ours(), Theirs: theirs())).ToList();
        Print(work, against, target, Timing.Median(pairs.Select(pair => pair.Ours)), Timing.Median(pairs.Select(pair => pair.Theirs)));
    }

    public static void Print(string work, string against, Target? target, double ours, double theirs, string unit = "s")
    {
        var ratio = target is { AsSpeedUp: true } ? $"{theirs / ours:G3} times faster" : $"{ours / theirs:G3}";
        var verdict = target is null ? "none"
            : target.AsSpeedUp ? $"{target.Bound}: {(theirs / ours >= target.Bound ? "met" : "**missed**")}"
            : $"at most {target.Bound}: {(ours / theirs <= target.Bound ? "met" : "**missed**")}";
        Console.WriteLine($"| {work} | {against} | {Figure(ours)} {unit} | {Figure(theirs)} {unit} | {ratio} | {verdict} |");
    }

    public static void Note(string work, string figure) => Console.WriteLine($"| {work} | | {figure} | | | |");

    private static string Figure(double value) => value >= 100 ? $"{value:F0}" : $"{value:G3}";
}
