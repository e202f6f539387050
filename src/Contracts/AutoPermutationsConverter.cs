using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Widemean.Contracts;

/// <summary>Lets a request say <c>"permutations": "auto"</c>, as the command line does, for <c>"autoPermutations": true</c>.</summary>
internal sealed class AutoPermutationsConverter : JsonConverter<int>
{
    private const int Auto = int.MinValue;

    public static void AddTo(JsonTypeInfo type)
    {
        if (type.Properties.FirstOrDefault(property => property.Name == "autoPermutations")?.Set is not { } setAuto)
        {
            return;
        }

        var count = type.Properties.Single(property => property.Name == "permutations");
        var setCount = count.Set!;
        count.CustomConverter = new AutoPermutationsConverter();
        count.Set = (request, value) => (value is Auto ? setAuto : setCount)(request, value is Auto ? true : value);
    }

    public override int Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.TokenType switch
    {
        JsonTokenType.String when reader.ValueTextEquals("auto") => Auto,
        JsonTokenType.Number when reader.TryGetInt32(out var count) && count != Auto => count,
        _ => throw new JsonException("it must be a whole number, or \"auto\"."),
    };

    public override void Write(Utf8JsonWriter writer, int value, JsonSerializerOptions options) => writer.WriteNumberValue(value);
}
