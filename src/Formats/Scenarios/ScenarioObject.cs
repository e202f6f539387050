using System.Text.Json;
using Widemean.Numerics;
using Widemean.Numerics.Populations;

namespace Widemean.Formats.Scenarios;

/// <summary>A JSON object of a scenario, read key by key, with a plain message for whatever is wrong in it.</summary>
internal static class ScenarioObject
{
    /// <summary>
    /// Applies each key's alternatives to every result so far, so that a list of values is a grid and the first key varies slowest.
    /// </summary>
    public static List<T> Expand<T>(JsonElement json, string owner, T start, Dictionary<string, Func<JsonProperty, IEnumerable<Func<T, T>>>> keys)
    {
        List<T> results = [start];
        foreach (var property in Properties(json, owner, keys.Keys))
        {
            results = Cross(results, keys[property.Name](property), (result, change) => change(result));
        }

        return results;
    }

    public static List<TResult> Cross<TLeft, TRight, TResult>(List<TLeft> left, IEnumerable<TRight> right, Func<TLeft, TRight, TResult> join)
    {
        var choices = right.Take(SimulationCell.MostCells + 1).ToList();
        return (long)left.Count * choices.Count > SimulationCell.MostCells
            ? throw new InputException($"The grid has more than {Wording.Count(SimulationCell.MostCells, "cell")}.")
            : [.. left.SelectMany(first => choices.Select(second => join(first, second)))];
    }

    /// <summary>The items of a list, or a single value as a list of one.</summary>
    public static List<JsonElement> Items(JsonProperty property) => property.Value.ValueKind != JsonValueKind.Array
        ? [property.Value]
        : property.Value.GetArrayLength() > 0 ? [.. property.Value.EnumerateArray()] : throw new InputException($"'{property.Name}' is an empty list.");

    /// <summary>For a setting that is itself a list: the lists of a list of lists, or the one list.</summary>
    public static IEnumerable<List<T>> Lists<T>(JsonProperty property, Func<JsonElement, string, T> read)
    {
        var items = Items(property);
        return items.TrueForAll(item => item.ValueKind == JsonValueKind.Array)
            ? items.Select(list => list.EnumerateArray().Select(item => read(item, property.Name)).ToList())
            : [items.ConvertAll(item => read(item, property.Name))];
    }

    public static double Number(JsonElement json, string key) =>
        json.ValueKind == JsonValueKind.Number && json.TryGetDouble(out var value) && double.IsFinite(value) ? value : throw Wrong(json, key, "a number");

    public static int Whole(JsonElement json, string key) =>
        json.ValueKind == JsonValueKind.Number && json.TryGetDouble(out var value) && double.IsInteger(value) && value is >= 0 and <= int.MaxValue
            ? (int)value
            : throw Wrong(json, key, $"a whole number from 0 to {int.MaxValue}");

    public static long Seed(JsonElement json, string key) =>
        json.ValueKind == JsonValueKind.Number && json.TryGetInt64(out var value) ? value : throw Wrong(json, key, "a whole number");

    public static bool Flag(JsonElement json, string key) =>
        json.ValueKind is JsonValueKind.True or JsonValueKind.False ? json.GetBoolean() : throw Wrong(json, key, "true or false");

    public static string Text(JsonElement json, string key) =>
        json.ValueKind == JsonValueKind.String ? json.GetString()! : throw Wrong(json, key, "a name in quotes");

    public static T Choice<T>(JsonElement json, string key, string plural)
        where T : struct, Enum
    {
        var text = Text(json, key);
        var choices = Enum.GetValues<T>().ToDictionary(ModelParameter.Spell, StringComparer.OrdinalIgnoreCase);
        return choices.TryGetValue(text, out var choice)
            ? choice
            : throw new InputException($"'{Wording.List([text])}' is not among the {plural}. {Wording.Choices(text, plural, choices.Keys)}");
    }

    private static IEnumerable<JsonProperty> Properties(JsonElement json, string owner, IReadOnlyCollection<string> keys)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            throw new InputException($"The {owner} must be an object in braces, not {Show(json)}.");
        }

        var seen = new HashSet<string>(StringComparer.Ordinal);
        foreach (var property in json.EnumerateObject())
        {
            if (!keys.Contains(property.Name))
            {
                throw new InputException($"The {owner} has the unknown key '{Wording.List([property.Name])}'. {Wording.Choices(property.Name, "keys", keys)}");
            }

            yield return seen.Add(property.Name) ? property : throw new InputException($"The {owner} has the key '{property.Name}' twice.");
        }
    }

    private static InputException Wrong(JsonElement json, string key, string wanted) => new($"'{key}' must be {wanted}, not {Show(json)}.");

    private static string Show(JsonElement json) => json.ValueKind switch
    {
        JsonValueKind.Array => "a list",
        JsonValueKind.Object => "an object",
        _ => Wording.List([json.GetRawText()]),
    };
}
