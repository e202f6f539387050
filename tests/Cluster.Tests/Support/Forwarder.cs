using System.Net;
using System.Net.Sockets;

namespace Widemean.Cluster.Tests.Support;

/// <summary>Passes a loopback port on to another, as a NodePort or an SSH tunnel does.</summary>
internal sealed class Forwarder : IDisposable
{
    private readonly TcpListener _listener;

    public Forwarder(int target)
    {
        _listener = new(IPAddress.Loopback, Port);
        _listener.Start();
        _ = AcceptAsync(target);
    }

    public int Port { get; } = Ports.Free();

    public void Dispose() => _listener.Dispose();

    private static async Task PassAsync(TcpClient caller, int target)
    {
        using (caller)
        {
            using var server = new TcpClient("127.0.0.1", target);
            await Task.WhenAny(caller.GetStream().CopyToAsync(server.GetStream()), server.GetStream().CopyToAsync(caller.GetStream()));
        }
    }

    private async Task AcceptAsync(int target)
    {
        while (true)
        {
            _ = PassAsync(await _listener.AcceptTcpClientAsync(), target);
        }
    }
}
