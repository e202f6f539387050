using System.CommandLine;
using Widemean.Cli.Options;
using Widemean.Formats.Reading;
using Widemean.Numerics;
using Widemean.Reports.Writing;

namespace Widemean.Cli.Commands;

internal static class GenesCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("genes", "Test each gene alone, by limma's moderated t or F.");
        var chip = OptionKinds.Text("--chip", "FILE", "A CHIP file that gives the symbol of each probe.");
        var top = OptionKinds.Whole("--top", 1, $"How many genes a table shows; by default {Tables.DefaultRows}. TSV and JSON hold all.");
        OptionKinds.AddTo(command, chip, top);
        var matrix = new MatrixOptions(command, tunesMethods: false);

        return AnalysisCommand.Complete(command, terminal, parsed =>
        {
            var notes = new List<string>();
            var genes = new GenesRequest { Matching = new() { Chip = parsed.GetValue(chip) is { } path ? ChipFile.Read(path, notes) : null } };
            var request = matrix.Complete(genes, parsed, notes);
            return new(request, matrix.Matrix(parsed, request.Comparison), notes) { TableRows = parsed.GetValue(top) };
        });
    }
}
