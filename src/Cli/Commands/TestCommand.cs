using System.CommandLine;
using Widemean.Cli.Options;
using Widemean.Numerics;

namespace Widemean.Cli.Commands;

internal static class TestCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("test", "Test all features of a matrix at once.");
        var methods = OptionKinds.Text("--method", "a,b|all", "The methods; by default rotation, or zz-bf for three or more groups.");
        var permutations = PermutationsOption.Create("Add p-values from this many shuffles of the labels.");
        var draws = OptionKinds.Whole("--draws", 0, "Add fa's Monte-Carlo p-value and critical value from this many draws.");
        OptionKinds.AddTo(command, methods, permutations, draws);
        var matrix = new MatrixOptions(command);

        return AnalysisCommand.Complete(command, terminal, parsed =>
        {
            var notes = new List<string>();
            var test = new TestRequest
            {
                Methods = OptionKinds.SplitList(parsed.GetValue(methods)),
                Permutations = parsed.GetValue(permutations).Count,
                AutoPermutations = parsed.GetValue(permutations).Auto,
                Draws = parsed.GetValue(draws) ?? 0,
            };
            var request = matrix.Complete(test, parsed, notes);
            return new(request, matrix.Matrix(parsed, request.Comparison), notes);
        });
    }
}
