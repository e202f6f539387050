using System.Globalization;
using System.Text;
using Widemean.Formats.Reading;
using Widemean.Numerics;
using Widemean.Numerics.Execution;
using Widemean.Reports;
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
        if (Environment.ProcessorCount > 1 && arguments is ["test" or "screen" or "enrich", _, ..])
        {
            new Thread(() => Run(arguments[0])) { IsBackground = true }.Start();
        }
    }

    public static string Run(string command)
    {
        // Enough genes for a background, and both a set with fewer genes than samples and one with more.
        var text = new StringBuilder("id\ta\tb\tc\td\n");
        for (var gene = 0; gene < (command == "enrich" ? 60 : 4); gene++)
        {
            text.Append(CultureInfo.InvariantCulture, $"g{gene}\t{gene % 7}.5\t{gene * gene % 11}\t{(gene + 4) % 5}\t{((3 * gene) + 1) % 13}\n");
        }

        var comparison = new Comparison { Samples = new() { Columns = ["sample", "group"], Rows = [["a", "1"], ["b", "1"], ["c", "2"], ["d", "2"]] } };
        using var file = new MemoryStream(Encoding.UTF8.GetBytes(text.ToString()));
        var matrix = MatrixFile.Read(file, "toy", new() { Samples = comparison.Samples }, CancellationToken.None);
        GeneSet[] sets = [new() { Name = "four", Members = ["g0", "g1", "g2", "g3"] }, new() { Name = "two", Members = ["g0", "g1"] }];
        MatrixRequest request = command switch
        {
            "enrich" => new EnrichRequest { Sets = sets, Matching = new() { MinSize = 1 } },
            "screen" => new ScreenRequest { Sets = sets, Matching = new() { MinSize = 1 } },
            _ => new TestRequest(),
        };
        var report = (request with { Comparison = comparison }).RunAsync(matrix.Info, new ThreadRunner(matrix, threads: 1), CancellationToken.None).Result;
        using var writer = new StringWriter();
        ReportWriter.Write(report, OutputFormat.Tsv, writer);
        return writer.ToString();
    }
}
