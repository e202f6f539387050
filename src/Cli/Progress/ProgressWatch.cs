using Widemean.Numerics;

namespace Widemean.Cli.Progress;

/// <summary>Hears how far work has come, and shows it once the work has lasted. Quick work never loads the drawing library.</summary>
internal sealed class ProgressWatch : IProgress<AnalysisProgress>
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.5);

    private readonly Lock _lock = new();
    private AnalysisProgress _latest = new("Reading", 0, 0);

    public AnalysisProgress Latest
    {
        get
        {
            lock (_lock)
            {
                return _latest;
            }
        }
    }

    /// <summary>Runs <paramref name="work"/>, with a bar where a person watches standard error.</summary>
    public static Task<T> RunAsync<T>(Terminal terminal, Func<IProgress<AnalysisProgress>?, Task<T>> work) =>
        terminal.ErrorIsScreen ? new ProgressWatch().WatchAsync(terminal.Error, work) : work(null);

    public void Report(AnalysisProgress value)
    {
        lock (_lock)
        {
            _latest = value;
        }
    }

    private async Task<T> WatchAsync<T>(TextWriter screen, Func<IProgress<AnalysisProgress>?, Task<T>> work)
    {
        var running = work(this);
        if (await Task.WhenAny(running, Task.Delay(Patience)) != running)
        {
            await ProgressBar.ShowAsync(screen, this, running);
        }

        return await running;
    }
}
