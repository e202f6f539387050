using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Widemean.Contracts;

/// <summary>The JSON of requests, reports and manifests, in which they are stored and pass between releases.</summary>
internal static class ClusterJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new());

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;
        options.NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals;
        options.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
        options.AllowOutOfOrderMetadataProperties = true;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { KeepDataOnly } };
        return options;
    }

    public static byte[] Write<T>(T value) => JsonSerializer.SerializeToUtf8Bytes(value, Options);

    /// <summary>The size that <see cref="Write"/> would give, found in little memory.</summary>
    public static long Measure<T>(T value)
    {
        using var counter = new ByteCounter();
        JsonSerializer.Serialize(counter, value, Options);
        return counter.Count;
    }

    public static T Read<T>(ReadOnlySpan<byte> json) => JsonSerializer.Deserialize<T>(json, Options) ?? throw new JsonException("The document is null.");

    private static void KeepDataOnly(JsonTypeInfo type)
    {
        foreach (var property in type.Properties.ToList())
        {
            if (property.Set is null && property.AssociatedParameter is null)
            {
                type.Properties.Remove(property);
            }
            else if (property.IsRequired)
            {
                // A required null must be written, or it could not be read.
                property.ShouldSerialize = (_, _) => true;
            }
        }
    }

    private sealed class ByteCounter : MemoryStream
    {
        public long Count { get; private set; }

        public override void Write(byte[] buffer, int offset, int count) => Count += count;

        public override void Write(ReadOnlySpan<byte> buffer) => Count += buffer.Length;
    }
}
