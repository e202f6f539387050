using System.Text.RegularExpressions;

namespace Widemean.Numerics;

/// <summary>How one front end spells the settings that messages name.</summary>
/// <param name="name">Spells a setting.</param>
/// <param name="choice">Spells a setting with one of its choices.</param>
internal sealed partial class Dialect(Func<Setting, string> name, Func<Setting, string, string> choice)
{
    private static readonly Lazy<Dictionary<string, Setting>> ByOption = new(() => typeof(Setting).GetProperties()
        .Where(property => property.PropertyType == typeof(Setting))
        .Select(property => (Setting)property.GetValue(null)!)
        .ToDictionary(setting => setting.Option));

    public static Dialect CommandLine { get; } = new(setting => setting.Option, (setting, value) => $"{setting.Option} {value}");

    public static Dialect Http { get; } = new(setting => setting.Field, (setting, value) => $"{setting.Field}={value}");

    public static Dialect DotNet { get; } = new(
        setting => setting.Property,
        (setting, value) => setting.Property.Contains(' ', StringComparison.Ordinal)
            ? $"{setting.Property} {value}"
            : $"{setting.Property} = {string.Concat(value.Split('-').Select(Setting.Capitalised))}");

    public static IEnumerable<Setting> Settings => ByOption.Value.Values;

    public string Spell(string message) =>
        this == CommandLine || !message.Contains("--", StringComparison.Ordinal) ? message : Mention().Replace(message, Spell);

    public IReadOnlyList<string> Spell(IReadOnlyList<string> messages) => [.. messages.Select(Spell)];

    // Users' own text stands in quotes, and is passed over.
    [GeneratedRegex(@"(?<!\w)'[^']*'(?!\w)|(?<![\w-])(?<option>--skipped FILE|--permutations auto|--[a-z]+(-[a-z]+)*)(?![\w-])(?<value> [a-z0-9]+(-[a-z]+)*)?")]
    private static partial Regex Mention();

    private string Spell(Match mention)
    {
        var value = mention.Groups["value"].Value;
        return !ByOption.Value.TryGetValue(mention.Groups["option"].Value, out var setting) ? mention.Value
            : setting.Choices.Contains(value.TrimStart()) ? choice(setting, value.TrimStart())
            : name(setting) + value;
    }
}
