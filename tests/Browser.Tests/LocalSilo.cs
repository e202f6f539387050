using System.Net;
using System.Net.Sockets;
using Widemean.Cli;

namespace Widemean.Browser.Tests;

/// <summary><c>widemean silo</c> with a token, in this process and on loopback.</summary>
public sealed class LocalSilo : IAsyncLifetime, IDisposable
{
    public const string Token = "a-token-for-browser-tests";

    private readonly TempFolder _folder = new();
    private readonly CancellationTokenSource _stop = new();
    private readonly Announcement _ready = new();
    private readonly int[] _ports = [.. Enumerable.Range(Random.Shared.Next(29_100, 29_900), 100).Where(IsFree).Take(3)];
    private Task _running = Task.CompletedTask;

    public string Gateway => $"127.0.0.1:{_ports[1]}";

    public string Url => $"http://127.0.0.1:{_ports[2]}/";

    public async Task InitializeAsync()
    {
        string[] command =
        [
            "silo", "--data", _folder.PathOf("data"), "--token-file", _folder.Write("token", Token), "--threads", "1",
            "--silo-port", $"{_ports[0]}", "--gateway-port", $"{_ports[1]}", "--http-port", $"{_ports[2]}",
        ];
        _running = Task.Factory.StartNew(() => CommandLine.Run(command, new(_ready, _ready), _stop.Token), TaskCreationOptions.LongRunning);
        await Task.WhenAny(_running, _ready.Flushed.Task);
        Assert.StartsWith("Ready", _ready.ToString(), StringComparison.Ordinal);
    }

    public async Task DisposeAsync()
    {
        await _stop.CancelAsync();
        await _running;
    }

    public void Dispose()
    {
        _stop.Dispose();
        _ready.Dispose();
        _folder.Dispose();
    }

    private static bool IsFree(int port)
    {
        try
        {
            using var listener = new TcpListener(IPAddress.Loopback, port);
            listener.Start();
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    private sealed class Announcement : StringWriter
    {
        public TaskCompletionSource Flushed { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override void Flush() => Flushed.TrySetResult();
    }
}
