using Widemean.Formats.Reading;
using Widemean.Numerics;
using Widemean.Numerics.Execution;
using Widemean.Reports.Writing;

namespace Widemean.Cli;

/// <summary>
/// Loading and compiling code takes longer than reading and testing a whole genome. So while the first thread parses the command line
/// and reads the files, a second one analyses a toy matrix and throws the result away.
/// </summary>
internal static class WarmUp
{
    public static void StartFor(string[] arguments)
    {
        if (Environment.ProcessorCount > 1 && arguments is ["test" or "screen", _, ..])
        {
            new Thread(() => Run(screens: arguments[0] == "screen")) { IsBackground = true }.Start();
        }
    }

    public static string Run(bool screens)
    {
        var text = "id\ta\tb\tc\td\nu\t1.5\t2\t4\t3\nv\t2\t7\t1\t8\nw\t3\t1\t4\t1\nx\t5\t9\t2\t6\n"u8;
        var comparison = new Comparison { Samples = new() { Columns = ["sample", "group"], Rows = [["a", "1"], ["b", "1"], ["c", "2"], ["d", "2"]] } };
        var matrix = MatrixFile.Read(new MemoryStream(text.ToArray()), "toy", new() { Samples = comparison.Samples }, CancellationToken.None);
        MatrixRequest request = screens
            ? new ScreenRequest { Sets = [new() { Name = "all", Members = matrix.FeatureIds }, new() { Name = "two", Members = ["u", "v"] }], Matching = new() { MinSize = 1 } }
            : new TestRequest();
        var report = (request with { Comparison = comparison }).RunAsync(matrix.Info, new ThreadRunner(matrix, threads: 1), CancellationToken.None).Result;
        using var writer = new StringWriter();
        ReportWriter.Write(report, OutputFormat.Tsv, writer);
        return writer.ToString();
    }
}
