using Widemean.Formats.Scenarios;
using Widemean.Numerics;
using Widemean.Numerics.Execution;

namespace Widemean.Benchmarks.Comparisons;

/// <summary>Jobs on warm silos, from a connected client's call to its report.</summary>
internal static class ClusterComparisons
{
    private static ScreenRequest Screen => new() { Comparison = Workload.Standard.Comparison, Sets = Workload.Standard.GeneSets() };

    public static void WarmSilo()
    {
        using var cluster = new LocalCluster(LocalCluster.AllCores);
        var (request, matrix) = (Screen, Workload.Standard.Matrix());
        double OnSilo() => Timing.Seconds(() => cluster.Client.ScreenAsync(LocalCluster.Dataset, request).Wait());
        double InMemory() => Timing.Seconds(() => Analysis.ScreenAsync(matrix, request).Wait());

        // The runtime optimises a method after thirty calls.
        for (var round = 0; round < 35; round++)
        {
            _ = OnSilo() + InMemory();
        }

        Scoreboard.Compare("a screen of a stored dataset on one warm silo", "the same in memory, on threads", Target.AtMost(1.15), 11, OnSilo, InMemory);

        var test = new TestRequest { Comparison = request.Comparison };
        Scoreboard.Print(
            "a test of that dataset on that silo",
            "the same in memory, on threads",
            null,
            Timing.Warm(() => cluster.Client.TestAsync(LocalCluster.Dataset, test).Wait(), 41),
            Timing.Warm(() => Analysis.TestAsync(matrix, test).Wait(), 41));
    }

    public static void TwoSilos()
    {
        using var one = new LocalCluster("0");
        using var two = new LocalCluster("0", "1");
        (string Work, string? Dataset, AnalysisRequest Request)[] jobs =
        [
            ("the simulation", null, ScenarioFile.Read(ProcessComparisons.ScenarioFile)),
            ("the permutation screen", LocalCluster.Dataset, Screen with { Permutations = 9999 }),
        ];
        foreach (var (work, dataset, request) in jobs)
        {
            double On(LocalCluster cluster) => Timing.Seconds(() => cluster.Client.RunAsync(dataset, request).Wait());

            for (var round = 0; round < 8; round++)
            {
                _ = On(one) + On(two);
            }

            Scoreboard.Compare($"{work} on 2 silos, each pinned to a core", "1 silo pinned to one core", Target.Faster(1.8), 9, () => On(two), () => On(one));
        }

        var matrix = Workload.Standard.Matrix();
        double InMemory(int threads) => Timing.Seconds(() => jobs[1].Request.RunAsync(matrix.Info, new ThreadRunner(matrix, threads), CancellationToken.None).Wait());

        Scoreboard.Compare("the permutation screen in memory, on 1 thread", "on 2 threads", null, 9, () => InMemory(1), () => InMemory(2));
    }
}
