using System.CommandLine;
using System.Globalization;

namespace Widemean.Cli.Options;

/// <summary><c>--alpha</c>, a list of levels.</summary>
internal static class LevelOption
{
    public static Option<double[]?> Create(string byDefault) => new("--alpha")
    {
        HelpName = "A,B",
        Description = $"The levels; by default {byDefault}.",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            var levels = Array.ConvertAll(
                OptionKinds.SplitList(text),
                item => double.TryParse(item, NumberStyles.Float, CultureInfo.InvariantCulture, out var level) ? level : double.NaN);
            if (Array.Exists(levels, double.IsNaN))
            {
                result.AddError($"--alpha takes numbers, as in 0.05,0.01; not '{text}'.");
            }

            return levels;
        },
    };

    /// <summary>The levels given, or <paramref name="otherwise"/>.</summary>
    public static IReadOnlyList<double> Or(this double[]? levels, IReadOnlyList<double> otherwise) => levels is { Length: > 0 } ? levels : otherwise;
}
