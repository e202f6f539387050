using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Widemean.Reports.Html;

namespace Widemean.Silo.Page;

/// <summary>The page on a silo's HTTP port. Its files hold no user's data and need no token; all that it does goes through the public API.</summary>
internal static class WebPage
{
    public static void Map(WebApplication app)
    {
        // A report that the page opens inherits this policy, so it names the reports' style and script too.
        var policy = $"default-src 'none'; script-src 'self' {Assets.ScriptSource}; style-src 'self' {Assets.StyleSource}; connect-src 'self'; " +
            "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        var access = app.Services.GetRequiredService<SiloSettings>().Token is null ? "open" : "token";
        Serve("/", "text/html", Read("index.html").Replace("{access}", access, StringComparison.Ordinal));
        Serve("/page.css", "text/css", Assets.Theme + Read("page.css"));
        var scripts = Read("api.js", "files.js", "choices.js", "sheet.js", "comparison.js", "example.js", "jobs.js", "page.js");
        Serve("/page.js", "text/javascript", Assets.Dom + scripts);
        foreach (var name in (string[])["expression.tsv", "samples.tsv", "go_bp.gmt", "README.md"])
        {
            app.MapGet($"/example/{name}", () => TypedResults.Stream(typeof(WebPage).Assembly.GetManifestResourceStream(name)!, "text/plain; charset=utf-8"))
                .ExcludeFromDescription();
        }

        void Serve(string route, string mediaType, string text) => app.MapGet(route, (HttpResponse response) =>
        {
            response.Headers.ContentSecurityPolicy = policy;
            response.Headers.CacheControl = "no-cache";
            return TypedResults.Text(text, mediaType, Encoding.UTF8);
        }).ExcludeFromDescription();
    }

    private static string Read(params string[] names) => Assets.Read(typeof(WebPage).Assembly, names);
}
