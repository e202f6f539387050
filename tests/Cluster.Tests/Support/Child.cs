using System.Collections.Concurrent;
using System.Diagnostics;

namespace Widemean.Cluster.Tests.Support;

/// <summary>A process that a test started, and that ends with it.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _out = new();
    private readonly ConcurrentQueue<string> _error = new();

    public Child(string[] command, params (string Name, object Value)[] environment)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Locations.Checkout,
        };
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = $"{value}";
        }

        start.Environment["no_proxy"] = "127.0.0.1";
        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => _out.Enqueue(line.Data is null ? "" : line.Data + "\n");
        _process.ErrorDataReceived += (_, line) => _error.Enqueue(line.Data is null ? "" : line.Data + "\n");
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public static string[] Widemean { get; } = Dotnet("widemean.dll");

    public string Out => string.Concat(_out);

    public string Error => string.Concat(_error);

    public bool HasExited => _process.HasExited;

    public Stream In => _process.StandardInput.BaseStream;

    public static string[] Dotnet(string assembly) =>
        [Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", Path.Combine(AppContext.BaseDirectory, assembly)];

    public static async Task<Run> RunAsync(string[] command, params (string Name, object Value)[] environment)
    {
        using var child = new Child(command, environment);
        return await child.ExitAsync();
    }

    public async Task SaysAsync(string text)
    {
        await Eventually.TrueAsync(() => _process.HasExited || Out.Contains(text, StringComparison.Ordinal));
        Assert.False(_process.HasExited, Out + Error);
    }

    public async Task<Run> ExitAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(Eventually.Limit);
        return new(_process.ExitCode, Out, Error);
    }

    public async Task SignalAsync(string signal) => (await RunAsync(["sh", "-c", $"kill -{signal} {_process.Id}"])).Succeeded();

    /// <summary>Sends SIGTERM.</summary>
    public async Task<Run> TerminateAsync()
    {
        await SignalAsync("TERM");
        return await ExitAsync();
    }

    /// <summary>Sends SIGKILL.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }
}
