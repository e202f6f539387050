using System.Text.Json;
using Widemean.Contracts;
using Widemean.Numerics;
using Widemean.Reports.Writing;

namespace Widemean.Silo.Page;

/// <summary>A job's request for people: the command that repeats it, or a list of its settings where no command can be told.</summary>
internal static class JobCommand
{
    private static readonly Dictionary<string, string> Options = new(Dialect.Settings.Select(setting => KeyValuePair.Create(setting.Field, setting.Option)))
    {
        ["comparison.compareEach"] = Setting.Compare,
        ["methods"] = Setting.Method,
        ["rank"] = "--rank",
        ["weights"] = "--weights",
        ["seed"] = "--seed",
    };

    public static (string Text, string Note) Of(RequestOutline outline, string? dataset)
    {
        var fields = Flatten(JsonElement.Parse(outline.Json), "").ToList();
        var kind = fields.Find(field => field.Path == "kind").Value.ToString();
        AnalysisRequest? plain = kind switch
        {
            "test" => new TestRequest(),
            "screen" => new ScreenRequest(),
            "enrich" => new EnrichRequest(),
            "genes" => new GenesRequest(),
            _ => null,
        };
        var defaults = plain is null ? [] : Flatten(JsonElement.Parse(RequestOutline.Of(plain).Json), "").Select(Key).ToHashSet();
        fields.RemoveAll(field => field.Path is "kind" or "figures" || defaults.Contains(Key(field)));

        // The command line takes a number of permutations or auto, not both.
        var isAmbiguous = fields.Count(field => field.Path is "permutations" or "autoPermutations") > 1;
        if (plain is null || isAmbiguous || !fields.TrueForAll(field => Options.ContainsKey(field.Path)))
        {
            var settings = fields.Select(field => $"{JsonNamingPolicy.KebabCaseLower.ConvertName(field.Path.Split('.')[^1])} {Spell(field.Value)}");
            return ($"{kind}{(dataset is null ? "" : $" on {dataset}")}: {string.Join("; ", settings)}", "These are its settings, less its files.");
        }

        string[] sets = plain is ScreenRequest or EnrichRequest ? [Setting.Sets, "SETS.gmt"] : [];
        return (
            SafeText.ForShell(["widemean", kind, $"dataset:{dataset}", .. sets, .. fields.SelectMany(Arguments), "--cluster", "HOST:PORT"]),
            "Fill in the words in capitals, and add any sample sheet, chip or means that came with the job.");
    }

    private static (string, string) Key((string Path, JsonElement Value) field) => (field.Path, field.Value.GetRawText());

    private static IEnumerable<(string Path, JsonElement Value)> Flatten(JsonElement value, string path) => value.ValueKind == JsonValueKind.Object
        ? value.EnumerateObject().SelectMany(field => Flatten(field.Value, path.Length == 0 ? field.Name : $"{path}.{field.Name}"))
        : [(path, value)];

    private static IEnumerable<string> Arguments((string Path, JsonElement Value) field) =>
        field.Value.ValueKind == JsonValueKind.True ? Options[field.Path].Split(' ')
        : field.Path is "comparison.where" or "comparison.reference" or "comparison.contrast" or "comparison.compareEach"
            ? field.Value.EnumerateArray().SelectMany(item => new[] { Options[field.Path], Spell(item) })
        : [Options[field.Path], Spell(field.Value)];

    private static string Spell(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => Join(value.EnumerateArray().Select(Spell)),
        JsonValueKind.Object => Join(value.EnumerateObject().Select(field => $"{field.Name}={Spell(field.Value)}")),
        JsonValueKind.True => "yes",
        _ => value.ToString(),
    };

    private static string Join(IEnumerable<string> items) => string.Join(',', items.Select(item => item.Contains(',') ? $"\"{item}\"" : item));
}
