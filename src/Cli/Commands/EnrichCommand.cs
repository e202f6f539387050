using System.CommandLine;
using Widemean.Cli.Options;
using Widemean.Numerics;
using Widemean.Reports.Comparisons;
using Widemean.Reports.Writing;

namespace Widemean.Cli.Commands;

internal static class EnrichCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("enrich", "Find the gene sets that changed more than the other genes.");
        var sets = new GeneSetOptions(command, required: true);
        var rank = OptionKinds.Choice<SetRanking>("--rank", "Order the sets by their change whichever way (the default), or by their shift up or down.");
        var weights = OptionKinds.Choice<GeneWeights>("--weights", "With specific, a gene that many sets share counts less in each; by default equal.");
        var permutations = PermutationsOption.Create("Take the p-values over samples from this many shuffles, not from the Gaussian tail.");
        var top = OptionKinds.Whole("--top", 1, "How many sets a table shows; by default the leading hits. TSV and JSON hold all.");
        var skipped = OptionKinds.Text("--skipped", "FILE", "List the sets that were not tested, with the reasons.");
        OptionKinds.AddTo(command, rank, weights, permutations, top, skipped);
        var matrix = new MatrixOptions(command, tunesMethods: false);

        return AnalysisCommand.Complete(command, terminal, parsed =>
        {
            var notes = new List<string>();
            var skippedFile = OutputOptions.ForTable(parsed, skipped, terminal);
            var enrich = new EnrichRequest
            {
                Rank = parsed.GetValue(rank) ?? default,
                Weights = parsed.GetValue(weights) ?? default,
                Permutations = parsed.GetValue(permutations).Count,
                AutoPermutations = parsed.GetValue(permutations).Auto,
            };
            var genes = sets.Files(parsed, notes);
            var request = matrix.Complete(enrich, parsed, notes);
            var input = matrix.Matrix(parsed, request.Comparison);
            return new(request, input with { Options = input.Options with { TakesRankedList = true } }, notes)
            {
                Genes = genes,
                ReadRest = begun => (EnrichRequest)begun with { Sets = genes.ReadSets(begun.NamesCollections), Matching = genes.ReadMatching() },
                TableRows = parsed.GetValue(top),
                Afterwards = report => skippedFile?.Write(writer =>
                    ComparisonsWriter.WriteRows(report, (one, table) => SetText.WriteSkipped(((EnrichReport)one).Skipped, table), writer)),
            };
        });
    }
}
