using System.Reflection;
using System.Security.Cryptography;
using System.Text;

namespace Widemean.Reports.Html;

/// <summary>The style and script that every report embeds. A content security policy names them by their hashes, and lets nothing else run or load.</summary>
internal static class Assets
{
    /// <summary>The colours, type and controls that reports share with the silo's page.</summary>
    public static string Theme { get; } = Read(Own, "theme.css");

    /// <summary>The helpers that their scripts share.</summary>
    public static string Dom { get; } = Read(Own, "dom.js");

    public static string Style { get; } = Theme + Read(Own, "report.css");

    public static string Script { get; } = Dom + Read(Own, "saving.js", "set-figures.js", "set-detail.js", "set-table.js", "report.js");

    public static string StyleSource { get; } = Source(Style);

    public static string ScriptSource { get; } = Source(Script);

    public static string Policy { get; } =
        $"default-src 'none'; style-src {StyleSource}; script-src {ScriptSource}; img-src data:; base-uri 'none'; form-action 'none'";

    private static Assembly Own => typeof(Assets).Assembly;

    /// <summary>Joins embedded files. Line ends are made alike, as a browser does before it hashes the text.</summary>
    public static string Read(Assembly assembly, params string[] names) => string.Concat(names.Select(name =>
    {
        using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }));

    private static string Source(string text) => $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";
}
