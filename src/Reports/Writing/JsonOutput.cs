using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Widemean.Numerics;

namespace Widemean.Reports.Writing;

/// <summary>The pieces that JSON outputs share. Fields are written by name, because their names are a contract with users' scripts.</summary>
internal static class JsonOutput
{
    public static void WriteObject(TextWriter writer, Action<Utf8JsonWriter> writeFields)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new() { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.Default }))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        writer.Write(Encoding.UTF8.GetString(buffer.WrittenSpan));
        writer.Write('\n');
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> values)
    {
        json.WriteStartArray(name);
        foreach (var value in values)
        {
            json.WriteStringValue(value);
        }

        json.WriteEndArray();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> values, Action<T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (var value in values)
        {
            json.WriteStartObject();
            writeFields(value);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    /// <summary>Writes null for what JSON has no number for.</summary>
    public static void WriteNumberOrNull(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } known && double.IsFinite(known))
        {
            json.WriteNumber(name, known);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    public static void WriteDesign(this Utf8JsonWriter json, DesignSummary design)
    {
        json.WriteStartObject("design");
        json.WriteString("kind", design.Kind);
        json.WriteString("description", design.Description);
        json.WriteNumber("samples", design.Samples);
        json.WriteObjects("groups", design.Groups, group =>
        {
            json.WriteString("name", group.Name);
            json.WriteNumber("size", group.Size);
        });
        json.WriteStrings("covariates", design.Covariates);
        if (design.Term is { } term)
        {
            json.WriteString("term", term);
        }

        json.WriteEndObject();
    }

    public static void WritePreparation(this Utf8JsonWriter json, Transform transform, IReadOnlyList<SampleLibrary> libraries)
    {
        json.WriteString("transform", JsonNamingPolicy.KebabCaseLower.ConvertName(transform.ToString()));
        json.WriteObjects("libraries", libraries, library =>
        {
            json.WriteString("sample", library.Sample);
            json.WriteNumber("size", library.Size);
            json.WriteNumber("factor", library.Factor);
        });
    }

    public static void WriteSkipped(this Utf8JsonWriter json, IReadOnlyList<SkippedSet> skipped) => json.WriteObjects("skipped", skipped, set =>
    {
        json.WriteString("set", set.Set);
        json.WriteString("reason", set.Reason);
        if (set.Collection is not null)
        {
            json.WriteString("collection", set.Collection);
        }
    });

    public static void WriteFeatures(this Utf8JsonWriter json, int features, DroppedFeatures dropped)
    {
        json.WriteNumber("features", features);
        json.WriteStartObject("dropped");
        json.WriteNumber("missing", dropped.Missing);
        json.WriteNumber("constant", dropped.Constant);
        if (dropped.FewReads + dropped.SummaryRows > 0)
        {
            json.WriteNumber("fewReads", dropped.FewReads);
            json.WriteNumber("summaryRows", dropped.SummaryRows);
        }

        json.WriteEndObject();
    }
}
