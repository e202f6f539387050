using System.CommandLine;
using System.Globalization;
using Widemean.Cli.Options;
using Widemean.Formats.Scenarios;
using Widemean.Numerics;

namespace Widemean.Cli.Commands;

internal static class PowerCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("power", "Compute power and the sample size for a wanted power, from pilot data or a scenario.");
        var methods = OptionKinds.Text("--method", "a,b|all", "The methods; by default the scenario's, or the recommended one and the papers'.");
        var alpha = LevelOption.Create("the scenario's, or 0.05");
        var wanted = new Option<double?>("--power") { HelpName = "X", Description = "The power to find sample sizes for; by default 0.8." };
        var sizes = OptionKinds.Repeated("--sizes", "N1,N2", "The planned group sizes, in place of the pilot's or the scenario's; may be repeated.");
        var effect = new Option<double?>("--effect")
        {
            HelpName = "X",
            Description = "Plan for this root mean square standardised difference, not the pilot's own.",
        };
        var theory = OptionKinds.Flag("--theory", "For a scenario, add each method's efficiency, d*, and the error bounds of its approximations.");
        OptionKinds.AddTo(command, methods, alpha, wanted, sizes, effect, theory);
        var first = command.Options.Count;
        var matrix = new MatrixOptions(command);
        var pilotOptions = command.Options.Skip(first).ToList();
        var source = (Argument<string>)command.Arguments[0];
        source.Description = "A scenario, whose name ends in .json; or a matrix of pilot data.";

        return AnalysisCommand.Complete(command, terminal, parsed =>
        {
            var path = parsed.GetRequiredValue(source);
            var scenario = path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) ? ScenarioFile.Read(path) : new();
            var power = new PowerRequest
            {
                Title = scenario.Title,
                Cells = scenario.Cells,
                Seed = scenario.Seed,
                Methods = parsed.GetValue(methods) is { } list ? OptionKinds.SplitList(list) : scenario.Methods,
                Alpha = parsed.GetValue(alpha).Or(scenario.Alpha),
                Sizes = Array.ConvertAll(parsed.GetValue(sizes) ?? [], ParseSizes),
                Effect = parsed.GetValue(effect),
                Theory = parsed.GetValue(theory),
            };
            power = power with { WantedPower = parsed.GetValue(wanted) ?? power.WantedPower };
            if (!power.NeedsMatrix)
            {
                return pilotOptions.Find(option => parsed.GetResult(option) is { Implicit: false }) is { } stray
                    ? throw new InputException($"{stray.Name} is for pilot data, but '{path}' is a scenario.")
                    : new(power, null, []);
            }

            var notes = new List<string>();
            var request = matrix.Complete(power, parsed, notes);
            return new(request, matrix.Matrix(parsed, request.Comparison), notes);
        });
    }

    private static int[] ParseSizes(string list) => Array.ConvertAll(
        list.Split([',', '+'], StringSplitOptions.TrimEntries),
        item => int.TryParse(item, NumberStyles.None, CultureInfo.InvariantCulture, out var size)
            ? size
            : throw new InputException($"--sizes takes one whole number for each group, as in 20,30; not '{list}'."));
}
