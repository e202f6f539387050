using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using Widemean.Numerics.Data;

namespace Widemean.Contracts;

/// <summary>
/// The members of a gene set in a submission: the names that no earlier set of the document has, then every member's number among
/// all names so far. Spelling out each member would add a fifth to the time of a screen.
/// </summary>
internal sealed class NumberedMembersConverter : JsonConverter<IReadOnlyList<string>>
{
    // A converter serves all documents, but one thread writes or reads a document from start to end.
    [ThreadStatic]
    private static MemberNumbers? _written;

    [ThreadStatic]
    private static List<string>? _read;

    public static void EndDocument()
    {
        _written = null;
        _read = null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Write(Utf8JsonWriter writer, IReadOnlyList<string> value, JsonSerializerOptions options)
    {
        var known = _written ??= new();
        var first = known.Names.Count;
        var numbers = known.Of(value);
        writer.WriteStartObject();
        writer.WriteStartArray("new"u8);
        for (var name = first; name < known.Names.Count; name++)
        {
            writer.WriteStringValue(known.Names[name]);
        }

        writer.WriteEndArray();
        writer.WriteBase64String("numbers"u8, MemoryMarshal.AsBytes(numbers.AsSpan()));
        writer.WriteEndObject();
    }

    public override IReadOnlyList<string> Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var names = _read ??= [];
        Expect(reader.TokenType == JsonTokenType.StartObject && IsAt(ref reader, "new"u8, JsonTokenType.StartArray));
        while (reader.Read() && reader.TokenType == JsonTokenType.String)
        {
            names.Add(reader.GetString()!);
        }

        Expect(reader.TokenType == JsonTokenType.EndArray && IsAt(ref reader, "numbers"u8, JsonTokenType.String));
        Expect(reader.TryGetBytesFromBase64(out var bytes) && bytes.Length % sizeof(int) == 0 && reader.Read());
        var numbers = MemoryMarshal.Cast<byte, int>(bytes).ToArray();
        Expect(!MemoryMarshal.Cast<int, uint>(numbers).ContainsAnyInRange((uint)names.Count, uint.MaxValue));
        return new WordList(names, numbers);
    }

    private static bool IsAt(ref Utf8JsonReader reader, ReadOnlySpan<byte> field, JsonTokenType value) =>
        reader.Read() && reader.TokenType == JsonTokenType.PropertyName && reader.ValueTextEquals(field) && reader.Read() && reader.TokenType == value;

    private static void Expect(bool holds)
    {
        if (!holds)
        {
            throw new JsonException("its members are not numbered as a client numbers them.");
        }
    }
}
