using System.CommandLine;
using Widemean.Cli.Options;
using Widemean.Numerics;
using Widemean.Reports.Comparisons;
using Widemean.Reports.Writing;

namespace Widemean.Cli.Commands;

internal static class ScreenCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("screen", "Test whether each of many gene sets changed at all.");
        var sets = new GeneSetOptions(command, required: true);
        var method = OptionKinds.Text("--method", "a", "The method; by default rotation, or zz-bf for three or more plain groups.");
        var permutations = PermutationsOption.Create("Add permutation and family-wise p-values from this many shuffles.");
        var top = OptionKinds.Whole("--top", 1, $"How many sets a table shows; by default {Tables.DefaultRows}. TSV and JSON hold all.");
        var skipped = OptionKinds.Text("--skipped", "FILE", "List the sets that were not tested, with the reasons.");
        OptionKinds.AddTo(command, method, permutations, top, skipped);
        var matrix = new MatrixOptions(command);

        return AnalysisCommand.Complete(command, terminal, parsed =>
        {
            var notes = new List<string>();
            var skippedFile = OutputOptions.ForTable(parsed, skipped, terminal);
            var (shuffles, auto) = parsed.GetValue(permutations);
            var screen = new ScreenRequest { Sets = [], Method = parsed.GetValue(method), Permutations = shuffles, AutoPermutations = auto };
            var genes = sets.Files(parsed, notes);
            var request = matrix.Complete(screen, parsed, notes);
            return new(request, matrix.Matrix(parsed, request.Comparison), notes)
            {
                Genes = genes,
                ReadRest = begun => (ScreenRequest)begun with { Sets = genes.ReadSets(), Matching = genes.ReadMatching() },
                TableRows = parsed.GetValue(top),
                Afterwards = report => skippedFile?.Write(writer =>
                    ComparisonsWriter.WriteRows(report, (one, table) => SetText.WriteSkipped(((ScreenReport)one).Skipped, table), writer)),
            };
        });
    }
}
