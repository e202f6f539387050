using System.CommandLine;
using Widemean.Cli.Options;
using Widemean.Formats.Scenarios;
using Widemean.Numerics;

namespace Widemean.Cli.Commands;

internal static class SimulateCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string?>("SCENARIO") { Description = "A scenario in JSON, or - for standard input.", Arity = ArgumentArity.ZeroOrOne };
        var command = new Command("simulate", "Measure the size and power of methods on simulated data.") { file };
        var study = OptionKinds.Text(
            "--study", "NAME", $"A paper's table, beside its published figures, or its figure, which --report draws: {string.Join(", ", Study.Names)}.");
        var where = OptionKinds.Repeated("--where", "SETTING=VALUE", "Run only these cells; may be repeated.");
        var replicates = OptionKinds.Whole("--replicates", 1, "The replicates of each cell, in place of the scenario's.");
        var methods = OptionKinds.Text("--method", "a,b|all", "The methods, in place of the scenario's.");
        var alpha = LevelOption.Create("the scenario's");
        OptionKinds.AddTo(command, study, where, replicates, methods, alpha);

        return AnalysisCommand.Complete(command, terminal, parsed =>
        {
            var scenario = (parsed.GetValue(file), parsed.GetValue(study)) switch
            {
                ({ } path, null) => ScenarioFile.Read(path),
                (null, { } name) => Study.Read(name),
                _ => throw new InputException($"Give either a scenario file or --study NAME. The studies are {string.Join(", ", Study.Names)}."),
            };
            var request = scenario.Where(parsed.GetValue(where) ?? []);
            request = request with
            {
                Methods = parsed.GetValue(methods) is { } list ? OptionKinds.SplitList(list) : request.Methods,
                Alpha = parsed.GetValue(alpha).Or(request.Alpha),
                Replicates = parsed.GetValue(replicates) ?? request.Replicates,
            };
            return new(request, null, []);
        });
    }
}
