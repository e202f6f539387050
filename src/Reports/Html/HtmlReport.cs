using System.Globalization;
using System.Text;
using System.Text.Json;

namespace Widemean.Reports.Html;

/// <summary>How to get a report again.</summary>
/// <param name="Command">A shell command, or a job's settings.</param>
/// <param name="Seed">The seed that was used, where it is known.</param>
internal sealed record Provenance(string Command, long? Seed)
{
    /// <summary>Where the report was made, as a sentence.</summary>
    public string Note { get; init; } = "";
}

/// <summary>Writes any report as one HTML file that opens offline.</summary>
internal static class HtmlReport
{
    public static string Version => typeof(HtmlReport).Assembly.GetName().Version!.ToString(3);

    public static void Write(ReportPage page, IReadOnlyList<string> warnings, Provenance provenance, TextWriter writer)
    {
        writer.Write(Markup.Of($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{Assets.Policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{page.Kind} · Widemean</title><link rel="icon" href="data:,">
            """));
        writer.Write($"<style>{Assets.Style}</style></head>\n");
        writer.Write(Body(page, warnings, provenance));
        writer.Write($"""<script type="application/json" id="data">{Json(page.Data)}</script><script>{Assets.Script}</script></body></html>""" + "\n");
    }

    public static Markup Fact(string name, Markup value) => $"<div><dt>{name}</dt><dd>{value}</dd></div>";

    private static Markup Body(ReportPage page, IReadOnlyList<string> warnings, Provenance provenance) => $"""
        <body><main>
        <header><p class="brand"><b>Widemean</b>{page.Kind}</p><h1>{page.Answer}</h1><p class="reading">{page.Reading}</p></header>
        {page.Opening}
        <dl class="card facts">{page.Facts}
        {Fact("Warnings", Listed(warnings))}
        {Fact("Reproduce", $"""<code id="command">{provenance.Command}</code><span class="quiet">{provenance.Note} {Stamp(provenance.Seed)}</span>""")}
        </dl>
        {page.Body}{page.Methods?.Section() ?? default}
        </main>
        """;

    private static Markup Listed(IReadOnlyList<string> warnings) =>
        warnings.Count == 0 ? Markup.Of($"None") : $"""<ul class="warnings">{Markup.Each(warnings, warning => $"<li>{warning}</li>")}</ul>""";

    private static string Stamp(long? seed) =>
        (seed is null ? "" : string.Create(CultureInfo.InvariantCulture, $"Seed {seed} · ")) + $"Widemean {Version}";

    // The default encoder escapes angle brackets, so no text can end the script element.
    private static string Json(Action<Utf8JsonWriter>? writeFields)
    {
        using var buffer = new MemoryStream();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            writeFields?.Invoke(json);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.GetBuffer(), 0, (int)buffer.Length);
    }
}
