using System.CommandLine;
using System.Globalization;
using System.Text.Json;

namespace Widemean.Cli.Options;

/// <summary>The kinds of option that commands are made of, each with a plain message for a bad value.</summary>
internal static class OptionKinds
{
    public static Option<string> Text(string name, string value, string description) => new(name) { HelpName = value, Description = description };

    public static Option<string[]> Repeated(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description, Arity = ArgumentArity.OneOrMore };

    public static Option<bool> Flag(string name, string description) => new(name) { Description = description, Arity = ArgumentArity.Zero };

    /// <summary>A whole number of at least <paramref name="least"/>; null when the option is absent.</summary>
    public static Option<int?> Whole(string name, int least, string description) => new(name)
    {
        HelpName = "N",
        Description = description,
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            var value = ParseWhole(text, least);
            if (value is null)
            {
                result.AddError($"{name} needs a whole number from {least} to {int.MaxValue}, not '{text}'.");
            }

            return value;
        },
    };

    /// <summary>Null for a text that is no whole number of at least <paramref name="least"/>.</summary>
    public static int? ParseWhole(string text, int least) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
        && double.IsInteger(value) && value >= least && value <= int.MaxValue ? (int)value : null;

    /// <summary>A member of an enumeration, spelled as <c>log-cpm</c> for <c>LogCpm</c>; null when the option is absent.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var spellings = Array.ConvertAll(Enum.GetNames<T>(), JsonNamingPolicy.KebabCaseLower.ConvertName);
        return new(name)
        {
            HelpName = string.Join('|', spellings),
            Description = description,
            CustomParser = result =>
            {
                var text = result.Tokens[0].Value;
                var index = Array.FindIndex(spellings, spelling => spelling.Equals(text, StringComparison.OrdinalIgnoreCase));
                if (index < 0)
                {
                    result.AddError($"{name} must be one of {string.Join(", ", spellings)}, not '{text}'.");
                    return null;
                }

                return Enum.GetValues<T>()[index];
            },
        };
    }

    /// <summary>The items of <c>a,b,c</c>. An item in double quotes may hold commas.</summary>
    public static string[] SplitList(string? list)
    {
        var items = new List<string>();
        var start = 0;
        var quoted = false;
        for (var index = 0; list is not null && index <= list.Length; index++)
        {
            if (index == list.Length || (list[index] == ',' && !quoted))
            {
                items.Add(list[start..index].Trim().Replace("\"", "", StringComparison.Ordinal));
                start = index + 1;
            }
            else if (list[index] == '"')
            {
                quoted = !quoted;
            }
        }

        return [.. items];
    }

    public static void AddTo(Command command, params ReadOnlySpan<Option> options)
    {
        foreach (var option in options)
        {
            command.Options.Add(option);
        }
    }
}
