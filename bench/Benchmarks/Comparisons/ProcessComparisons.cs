namespace Widemean.Benchmarks.Comparisons;

/// <summary>Whole processes, from the files to the last line of output, with every core open to both sides.</summary>
internal static class ProcessComparisons
{
    public static string ScenarioFile => Workload.Written("scenario.json", writer => writer.Write(
        """
        {"sizes": [30, 50], "features": 1000, "covariance": {"model": "compound", "rho": 0.5}, "noise": "normal",
         "shift": {"model": "linear", "delta": 0}, "methods": ["l2n", "l2d", "bs", "cq"], "alpha": [0.05], "replicates": 10000}
        """));

    public static void Test()
    {
        var standard = Workload.Standard;
        Compare("`widemean test`, from the file", "R: fread, then only the Gram matrix", Target.Faster(4), 21, TestCommand(standard), Peer("gram", standard));
        WithoutFront(TestCommand(standard));
    }

    public static void Screen()
    {
        Compare("`widemean screen`", "R: fread and limma's fry", Target.Faster(20), 7, ScreenCommand(Workload.Standard), Peer("fry", Workload.Standard));
        WithoutFront(ScreenCommand(Workload.Standard));
    }

    public static void Counts()
    {
        string[] files = [$"{Workload.Folder}/counts.tsv.gz", $"{Workload.Folder}/symbols.gmt"];
        var sheet = Workload.Standard.SheetFile;
        if (!Array.TrueForAll(files, File.Exists))
        {
            Timing.Process(["Rscript", "bench/peers/counts.R", "write", .. files]);
        }

        string[] ours = [Timing.Tool, "enrich", files[0], "--samples", sheet, "--sets", files[1]];
        Compare("`widemean enrich`, from counts", "R: edgeR, org.Hs.eg.db and camera", Target.Faster(8), 3, ours, ["Rscript", "bench/peers/counts.R", "test", .. files]);
        WithoutFront(ours);
    }

    public static void Enrich()
    {
        var standard = Workload.Standard;
        Compare("`widemean enrich`", "`widemean screen`", Target.AtMost(1.5), 9, EnrichCommand(standard), ScreenCommand(standard));
        Memory("`widemean enrich`", EnrichCommand(standard), standard);
        Compare("`widemean enrich`", "R: fread and limma's camera", Target.Faster(3), 21, EnrichCommand(standard), Peer("camera", standard));
    }

    public static void EnrichManySamples()
    {
        var workload = new Workload(Samples: 1000);
        Compare("`widemean enrich`, 1,000 samples", "`widemean screen`", Target.AtMost(3), 3, EnrichCommand(workload), ScreenCommand(workload));
    }

    public static void Permutations() => Compare(
        "`widemean screen --permutations 9999`", "R: limma's mroast, 999 rotations", Target.Faster(25), 3, [.. ScreenCommand(Workload.Standard), "--permutations", "9999"], Peer("mroast", Workload.Standard));

    public static void FarTails()
    {
        string[] changed = [.. ScreenCommand(Workload.Standard)[..^1], Workload.Standard.ChangedSetFile], standard = ScreenCommand(Workload.Standard);
        Compare("`widemean screen --permutations auto`, 200 changed sets", "`widemean screen`", Target.AtMost(10), 3, [.. changed, "--permutations", "auto"], changed);
        Compare("The same with changed genes in nearly every set", "`widemean screen`", null, 3, [.. standard, "--permutations", "auto"], standard);
    }

    public static void Simulate() =>
        Compare("`widemean simulate`, 10,000 replicates", "R: a vectorised loop on the Gram matrix", Target.Faster(15), 3, [Timing.Tool, "simulate", ScenarioFile], ["Rscript", "bench/peers/simulate.R", "10000"]);

    public static void ManySamples()
    {
        var workload = new Workload(Samples: 1000);
        Compare("`widemean test`, 1,000 samples", "R: fread, then only the Gram matrix", null, 3, TestCommand(workload), Peer("gram", workload));
        Compare("`widemean screen`, 1,000 samples", "R: fread and limma's fry", null, 1, ScreenCommand(workload), Peer("fry", workload));
        Memory("`widemean test`, 1,000 samples", TestCommand(workload), workload);
    }

    public static void Scaling()
    {
        Workload standard = Workload.Standard, wide = standard with { Features = 10 * standard.Features }, manySets = standard with { Sets = 10 * standard.Sets };
        Compare("`widemean test`, 10 times the features", "the standard work", Target.AtMost(11), 5, TestCommand(wide), TestCommand(standard));
        Compare("`widemean screen`, 10 times the features", "the standard work", Target.AtMost(11), 3, ScreenCommand(wide), ScreenCommand(standard));
        Compare("`widemean screen`, 10 times the sets", "the standard work", Target.AtMost(11), 3, ScreenCommand(manySets), ScreenCommand(standard));
        Memory("`widemean test`", TestCommand(standard), standard);
        Memory("`widemean screen`", ScreenCommand(standard), standard);
        Memory("`widemean screen --permutations 9999`", [.. ScreenCommand(standard), "--permutations", "9999"], standard);
        Memory("`widemean test`, 10 times the features", TestCommand(wide), wide);
        Memory("`widemean screen`, 10 times the features", ScreenCommand(wide), wide);
        Memory("`widemean screen`, 10 times the sets", ScreenCommand(manySets), manySets);
    }

    private static string[] TestCommand(Workload workload) => [Timing.Tool, "test", workload.MatrixFile, "--samples", workload.SheetFile];

    private static string[] ScreenCommand(Workload workload) => [Timing.Tool, "screen", workload.MatrixFile, "--samples", workload.SheetFile, "--sets", workload.SetFile];

    private static string[] EnrichCommand(Workload workload) => [Timing.Tool, "enrich", .. ScreenCommand(workload)[2..]];

    private static string[] Peer(string analysis, Workload workload) => ["Rscript", "bench/peers/analyse.R", analysis, workload.MatrixFile, workload.SetFile];

    private static void Compare(string work, string against, Target? target, int rounds, string[] ours, string[] theirs) =>
        Scoreboard.Compare(work, against, target, rounds, () => Timing.Process(ours), () => Timing.Process(theirs));

    private static void WithoutFront(string[] command) =>
        Compare("the same without the native front", "with it", null, 5, [Timing.FullTool, .. command[1..]], command);

    private static void Memory(string work, string[] command, Workload workload) => Scoreboard.Print(
        $"peak memory of {work}", "1.3 times the matrix plus 200 MB", Target.AtMost(1), Timing.PeakMegabytes(command), (1.3 * 8e-6 * workload.Features * workload.Samples) + 200, "MB");
}
