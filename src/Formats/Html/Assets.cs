using System.Security.Cryptography;
using System.Text;

namespace Widemean.Formats.Html;

/// <summary>The style and script that every report embeds. A content security policy names them by their hashes, and lets nothing else run or load.</summary>
internal static class Assets
{
    /// <summary>The colours, type and controls that reports share with the silo's page.</summary>
    public static string Theme { get; } = Read("theme.css");

    public static string Style { get; } = Theme + Read("report.css");

    public static string Script { get; } = string.Concat(Read("heat-map.js"), Read("set-table.js"), Read("report.js"));

    public static string StyleSource { get; } = Source(Style);

    public static string ScriptSource { get; } = Source(Script);

    public static string Policy { get; } = $"default-src 'none'; style-src {StyleSource}; script-src {ScriptSource}; img-src data:; base-uri 'none'; form-action 'none'";

    private static string Source(string text) => $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";

    // A browser hashes the text after it has made all line ends alike.
    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Assets).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
