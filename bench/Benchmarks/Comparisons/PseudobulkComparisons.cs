namespace Widemean.Benchmarks.Comparisons;

/// <summary>Summing 200,000 cells by 20,000 genes to 40 donors, from an h5ad file of 2 GB.</summary>
internal static class PseudobulkComparisons
{
    private const string CellFile = "artifacts/bench/data/cells.h5ad";
    private const string Work = "`widemean test --pseudobulk`, 200,000 cells";
    private const string Peer = "anndata: read, then a sparse product";

    // Debian's packages serve Debian's own interpreter.
    private static readonly string[] Script = ["/usr/bin/python3", "bench/peers/cells.py"];

    public static void Measure()
    {
        if (!File.Exists(CellFile))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(CellFile)!);
            Timing.Process([.. Script, "write", CellFile + ".partial"]);
            File.Move(CellFile + ".partial", CellFile);
        }

        string[] ours = [Timing.Tool, "test", CellFile, "--pseudobulk", "donor"];
        string[] theirs = [.. Script, "sum", CellFile];
        Scoreboard.Compare(Work, Peer, target: null, rounds: 3, () => Timing.Process(ours), () => Timing.Process(theirs));
        var megabytes = Timing.PeakMegabytes(ours);
        Scoreboard.Print($"peak memory of {Work}", "1 GB", Target.AtMost(1), megabytes, 1000, "MB");
        Scoreboard.Print($"peak memory of {Work}", Peer, target: null, megabytes, Timing.PeakMegabytes(theirs), "MB");
    }
}
