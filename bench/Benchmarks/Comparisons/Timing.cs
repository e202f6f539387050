using System.Diagnostics;
using System.Globalization;

namespace Widemean.Benchmarks.Comparisons;

/// <summary>The ways in which things are timed.</summary>
internal static class Timing
{
    public const string Tool = "artifacts/bench/tool/widemean";

    /// <summary>Without its native front, as on other platforms and as a .NET tool.</summary>
    public const string FullTool = Tool + "-full";

    public static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return (sorted[sorted.Count / 2] + sorted[(sorted.Count - 1) / 2]) / 2;
    }

    public static double Seconds(Action work)
    {
        var clock = Stopwatch.StartNew();
        work();
        return clock.Elapsed.TotalSeconds;
    }

    /// <summary>The median of several runs, after some seconds in which the JIT settles.</summary>
    public static double Warm(Action work, int runs, double settling = 1)
    {
        for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < settling;)
        {
            work();
        }

        return Median(Enumerable.Range(0, runs).Select(_ => Seconds(work)));
    }

    /// <summary>The wall time of a whole process.</summary>
    public static double Process(params string[] command) => Seconds(() => Run(command));

    /// <summary>The number that a process prints.</summary>
    public static double Printed(params string[] command) => double.Parse(Run(command).Out, CultureInfo.InvariantCulture);

    public static (double Seconds, double Megabytes) TimeAndPeak(params string[] command)
    {
        var clock = Stopwatch.StartNew();
        var megabytes = PeakMegabytes(command);
        return (clock.Elapsed.TotalSeconds, megabytes);
    }

    public static double PeakMegabytes(params string[] command) =>
        double.Parse(Run(["/usr/bin/time", "--format=%M", .. command]).Error.TrimEnd().Split('\n')[^1], CultureInfo.InvariantCulture) * 1024 / 1e6;

    private static (string Out, string Error) Run(string[] command)
    {
        using var process = System.Diagnostics.Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? (output, error.Result) : throw new InvalidOperationException($"{string.Join(' ', command)} failed: {error.Result}");
    }
}
