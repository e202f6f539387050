using System.Collections.Concurrent;
using PuppeteerSharp;

namespace Widemean.Browser.Tests;

/// <summary>A page in the browser, with all that went wrong in it.</summary>
internal sealed class Tab : IAsyncDisposable
{
    public const int Patience = 120_000;

    /// <summary>Names a folder in which to keep a screenshot of every page that is checked.</summary>
    private const string ScreenshotsVariable = "WIDEMEAN_SCREENSHOTS";

    public Tab(IPage page)
    {
        Page = page;
        page.DefaultTimeout = page.DefaultNavigationTimeout = Patience;
        page.PageError += (_, fault) => Faults.Enqueue(fault.Message);
        page.Console += (_, line) => Faults.Enqueue(line.Message.Text);
        page.Request += (_, sent) => Requests.Enqueue(sent.Request.Url);
        page.Dialog += async (_, shown) =>
        {
            Faults.Enqueue("A dialog opened: " + shown.Dialog.Message);
            await shown.Dialog.Dismiss();
        };
    }

    public static ViewPortOptions Desktop => new() { Width = 1280, Height = 900 };

    public IPage Page { get; }

    public ConcurrentQueue<string> Faults { get; } = [];

    public ConcurrentQueue<string> Requests { get; } = [];

    public Task<string[]> TextsAsync(string selector) =>
        Page.EvaluateFunctionAsync<string[]>("selector => [...document.querySelectorAll(selector)].map(found => found.textContent.replace(/\\s+/g, ' ').trim())", selector);

    public async Task<string> TextAsync(string selector) => (await TextsAsync(selector))[0];

    public async Task<int> CountAsync(string selector) => (await TextsAsync(selector)).Length;

    public Task ShowsAsync(string selector, string text) => Page.WaitForFunctionAsync(
        "(selector, text) => [...document.querySelectorAll(selector)].some(found => found.checkVisibility() && found.textContent.includes(text))",
        new WaitForFunctionOptions { PollingInterval = 50, Timeout = Patience },
        selector,
        text);

    /// <summary>Asserts a silent console, charts with numbers for coordinates, and nothing wider than a desktop or a phone.</summary>
    public async Task LooksSoundAsync(string name)
    {
        foreach (var screen in new[] { new ViewPortOptions { Width = 375, Height = 740 }, Desktop })
        {
            await Page.SetViewportAsync(screen);
            Assert.InRange(await Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 1, screen.Width);
            if (Environment.GetEnvironmentVariable(ScreenshotsVariable) is { Length: > 0 } folder)
            {
                await Page.ScreenshotAsync(Path.Join(folder, $"{name}-{screen.Width}.png"), new() { FullPage = true });
            }
        }

        Assert.False(await Page.EvaluateExpressionAsync<bool>("/NaN|Infinity|undefined/.test(document.querySelector('main').innerHTML)"));
        Assert.Empty(Faults);
    }

    public async ValueTask DisposeAsync() => await Page.CloseAsync();
}
