using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using Widemean.Numerics.Data;

namespace Widemean.Contracts;

/// <summary>Reads the members of gene sets into one vocabulary for each document. A string for every member would take as long as the screen.</summary>
internal sealed class MembersConverter : JsonConverter<IReadOnlyList<string>>
{
    // A converter serves all documents, but one thread reads a document from start to end.
    [ThreadStatic]
    private static Vocabulary? _vocabulary;

    public static void EndDocument() => _vocabulary = null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override IReadOnlyList<string> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
        {
            throw new JsonException("it must be an array, even for one value.");
        }

        var vocabulary = _vocabulary ??= new();
        var numbers = new List<int>(64);
        while (reader.Read() && reader.TokenType == JsonTokenType.String)
        {
            numbers.Add(vocabulary.Find(reader.ValueSpan) is >= 0 and var known ? known : vocabulary.Add(reader.ValueSpan, Text(ref reader)));
        }

        return reader.TokenType == JsonTokenType.EndArray
            ? new WordList(vocabulary.Words, numbers.ToArray())
            : throw new JsonException(reader.TokenType == JsonTokenType.Null ? "it must not hold null." : "its items must be strings.");
    }

    public override void Write(Utf8JsonWriter writer, IReadOnlyList<string> value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, value, options);

    private static string Text(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException fault)
        {
            throw new JsonException("one of its items is not valid Unicode.", fault);
        }
    }
}
