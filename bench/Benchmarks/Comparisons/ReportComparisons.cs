namespace Widemean.Benchmarks.Comparisons;

/// <summary>The size of a report of 5,000 sets, and the time from opening it to its first painted screen.</summary>
internal static class ReportComparisons
{
    private const int Rounds = 5;

    public static void Measure()
    {
        var blank = Workload.Written("blank.html", writer => writer.Write("<!DOCTYPE html><title>Blank</title>"));
        var report = Path.Combine(Path.GetDirectoryName(blank)!, "report.html");
        var workload = Workload.Standard;
        string[] files = [workload.MatrixFile, "--samples", workload.SheetFile, "--sets", workload.SetFile];
        foreach (var command in (string[])["enrich", "screen --permutations 999"])
        {
            Timing.Process([Timing.Tool, .. command.Split(' '), .. files, "--report", report]);
            Scoreboard.Print($"size of the report of `{command}`", "5 MB", Target.AtMost(1), new FileInfo(report).Length / 1e6, 5, "MB");
            var opening = Timing.Median(Enumerable.Range(0, Rounds).Select(_ => Paint(report) - Paint(blank)));
            Scoreboard.Print("opening it in Chromium, less a blank page", "2 s", Target.AtMost(1), opening, 2);
        }
    }

    // Chromium's sandbox cannot start as root.
    private static double Paint(string page) => Timing.Process(
    [
        "chromium", "--headless", "--disable-gpu", "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND", "--window-size=1280,900",
        .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        $"--screenshot={Path.GetFullPath(Path.ChangeExtension(page, "png"))}", new Uri(Path.GetFullPath(page)).AbsoluteUri,
    ]);
}
