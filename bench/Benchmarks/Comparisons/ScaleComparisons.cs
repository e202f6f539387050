using Widemean.Numerics;

namespace Widemean.Benchmarks.Comparisons;

/// <summary>Work past one process's memory, and past a few thousand samples.</summary>
internal static class ScaleComparisons
{
    private const string Dataset = "large";

    public static void BeyondBlockMemory()
    {
        var workload = Workload.Standard with { Features = 10 * Workload.Standard.Features };
        var request = new ScreenRequest { Comparison = workload.Comparison, Sets = workload.GeneSets() };
        using var roomy = new LocalCluster(LocalCluster.AllCores);
        using var tight = new LocalCluster([LocalCluster.AllCores], [$"Widemean__BlockMemoryBytes={8L * workload.Features * workload.Samples / 4}"]);
        double On(LocalCluster cluster) => Timing.Seconds(() => cluster.Client.ScreenAsync(Dataset, request).Wait());

        roomy.UploadNoise(Dataset, workload);
        tight.UploadNoise(Dataset, workload);
        Scoreboard.Print("the first screen of a dataset of 4 times the block memory", "the same in memory", null, On(tight), On(roomy));
        Scoreboard.Compare("later ones", "the same in memory", Target.AtMost(2), 7, () => On(tight), () => On(roomy));
    }

    public static void BeyondHeap()
    {
        var workload = new Workload(Features: 2_000_000, Samples: 500);
        var (capped, free) = WithNoise(workload, matrix =>
        {
            string[] command = [Timing.Tool, "test", matrix, "--samples", workload.SheetFile, "--method", "rotation,l2n,cq"];
            return (Timing.TimeAndPeak(["env", "DOTNET_GCHeapHardLimit=0x80000000", .. command]), Timing.TimeAndPeak(command));
        });
        Scoreboard.Print("peak memory of `widemean test`, 2,000,000 x 500, heap capped", "2 GiB", Target.AtMost(1), capped.Megabytes, 2147, "MB");
        Scoreboard.Print("its time", "without the cap", null, capped.Seconds, free.Seconds);
    }

    public static void ManySamples()
    {
        Workload smaller = new(Features: 20_000, Samples: 6000, Sets: 1000), larger = smaller with { Samples = 20_000 };
        var (small, large) = (Times(smaller), Times(larger));
        foreach (var (command, place) in new[] { ("screen", 0), ("enrich", 1), ("test --method l2n", 2) })
        {
            Scoreboard.Print($"`widemean {command}`, 20,000 genes x 20,000 samples", "6,000 samples", null, large[place].Seconds, small[place].Seconds);
            Scoreboard.Note("its peak memory, for a matrix of 3,200 MB", $"{large[place].Megabytes:F0} MB");
        }

        static (double Seconds, double Megabytes)[] Times(Workload workload) => WithNoise<(double, double)[]>(workload, matrix =>
        [
            Timing.TimeAndPeak(Timing.Tool, "screen", matrix, "--samples", workload.SheetFile, "--sets", workload.SetFile),
            Timing.TimeAndPeak(Timing.Tool, "enrich", matrix, "--samples", workload.SheetFile, "--sets", workload.SetFile),
            Timing.TimeAndPeak(Timing.Tool, "test", matrix, "--samples", workload.SheetFile, "--method", "l2n"),
        ]);
    }

    public static void ManyNames()
    {
        using var cluster = new LocalCluster(LocalCluster.AllCores);
        var workload = new Workload(Features: 10_000_000, Samples: 6);
        cluster.UploadNoise(Dataset, workload);
        var request = new TestRequest { Comparison = workload.Comparison };
        Scoreboard.Note("a test of 10 million stored features on 6 samples", $"{Timing.Warm(() => cluster.Client.TestAsync(Dataset, request).Wait(), 5):G3} s");
        var screen = new ScreenRequest { Comparison = workload.Comparison, Sets = (workload with { Sets = 500 }).GeneSets() };
        double Seconds(ScreenRequest asked) => Timing.Warm(() => cluster.Client.ScreenAsync(Dataset, asked).Wait(), 3);

        // Aliases bring every id to the coordinator.
        var (searched, fetched) = (Seconds(screen), Seconds(screen with { Matching = new() { Aliases = true } }));
        Scoreboard.Print("a screen of 500 sets there", "the same with all ids on the coordinator", null, searched, fetched);
    }

    private static T WithNoise<T>(Workload workload, Func<string, T> use)
    {
        var path = workload.WriteBinaryNoise();
        try
        {
            return use(path);
        }
        finally
        {
            File.Delete(path);
        }
    }
}
