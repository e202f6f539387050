using System.CommandLine;

namespace Widemean.Cli.Options;

/// <summary>The option <c>--permutations</c>: a number of shuffles, or <c>auto</c>.</summary>
internal static class PermutationsOption
{
    private const string Name = "--permutations";

    public static Option<(int Count, bool Auto)> Create(string description) => new(Name)
    {
        HelpName = "N|auto",
        Description = $"{description} With auto, they reach 1e-10.",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            var auto = text.Equals("auto", StringComparison.OrdinalIgnoreCase);
            var count = OptionKinds.ParseWhole(text, least: 0);
            if (!auto && count is null)
            {
                result.AddError($"{Name} needs a whole number from 0 to {int.MaxValue}, or auto, not '{text}'.");
            }

            return (count ?? 0, auto);
        },
    };
}
