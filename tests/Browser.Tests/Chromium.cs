using PuppeteerSharp;

namespace Widemean.Browser.Tests;

/// <summary>A fact that skips where there is no Chromium.</summary>
public sealed class ChromiumFactAttribute : FactAttribute
{
    public ChromiumFactAttribute() => Skip = Chromium.SkipReason;
}

/// <summary>The same for a theory.</summary>
public sealed class ChromiumTheoryAttribute : TheoryAttribute
{
    public ChromiumTheoryAttribute() => Skip = Chromium.SkipReason;
}

[CollectionDefinition(nameof(Chromium))]
public sealed class SharesChromium : ICollectionFixture<Chromium>;

/// <summary>The one headless browser of all tests. It is the system's; nothing is downloaded.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string Executable = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .SelectMany(folder => new[] { "chromium", "chromium-browser", "google-chrome" }.Select(name => Path.Join(folder, name)))
        .FirstOrDefault(File.Exists);

    private IBrowser _browser;

    public static string SkipReason => Executable is null ? "Chromium is not installed." : null;

    public async Task InitializeAsync() => _browser = Executable is null ? null : await Puppeteer.LaunchAsync(new()
    {
        ExecutablePath = Executable,
        Timeout = Tab.Patience,
        Args =
        [
            // Chromium's sandbox cannot start as root.
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            "--disable-gpu", "--disable-quic", "--no-proxy-server", "--disable-background-networking", "--disable-component-update", "--disable-sync",
            "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\"",
        ],
    });

    public async Task DisposeAsync() => await (_browser?.CloseAsync() ?? Task.CompletedTask);

    internal async Task<Tab> OpenAsync(string url)
    {
        var tab = new Tab(await _browser.NewPageAsync());
        await tab.Page.SetViewportAsync(Tab.Desktop);
        await tab.Page.GoToAsync(url);
        return tab;
    }

    /// <summary>Runs a command with <c>--report</c>, and opens the file.</summary>
    internal async Task<Tab> ReportAsync(TempFolder folder, params string[] arguments)
    {
        (await Tool.RunAsync([.. arguments, "--report", folder.PathOf("report.html")])).Succeeded();
        return await OpenAsync(new Uri(folder.PathOf("report.html")).AbsoluteUri);
    }
}
