using System.Net;
using System.Net.Sockets;
using Widemean.Contracts;

namespace Widemean.Silo.Membership;

/// <summary>Holds the gateway port while the silo is in no cluster, so that a client can tell a silo that is on its way from a wrong port.</summary>
internal sealed class Doorman(IPEndPoint gateway) : IDisposable
{
    private TcpListener? _listener;

    public static TcpListener Listen(IPEndPoint address, string option)
    {
        var listener = new TcpListener(address);
        try
        {
            listener.Start();
            return listener;
        }
        catch (SocketException fault)
        {
            listener.Dispose();
            throw new IOException($"Cannot listen on {address} ({option}): {fault.Message}.", fault);
        }
    }

    public void Hold()
    {
        if (_listener is null)
        {
            _listener = Listen(gateway, "--gateway-port");
            _ = AnswerAsync(_listener);
        }
    }

    public void Release()
    {
        _listener?.Dispose();
        _listener = null;
    }

    /// <summary>Has a silo release the port just before it listens there itself.</summary>
    public void YieldTo(ISiloBuilder silo) => silo.AddStartupTask(
        (_, _) =>
        {
            Release();
            return Task.CompletedTask;
        },
        ServiceLifecycleStage.RuntimeInitialize - 2);

    public void Dispose() => Release();

    private static async Task AnswerAsync(TcpListener listener)
    {
        try
        {
            while (true)
            {
                _ = GreetAsync(await listener.AcceptSocketAsync());
            }
        }
        catch (Exception fault) when (fault is SocketException or ObjectDisposedException or InvalidOperationException)
        {
            // The port was released.
        }
    }

    private static async Task GreetAsync(Socket caller)
    {
        using (caller)
        {
            // Closing before the caller's words are read would reset the connection, and could lose the answer.
            var heard = caller.ReceiveAsync(new byte[4096]).WaitAsync(TimeSpan.FromSeconds(1));
            await ((Task)heard).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await caller.SendAsync(Wire.Starting.ToArray());
        }
    }
}
