using System.Net;
using System.Net.Sockets;
using Widemean.Contracts;

namespace Widemean.Client.Links;

/// <summary>What is behind a port, from the least to the most hopeful.</summary>
internal enum PortKind
{
    Closed,
    Foreign,
    Http,
    Unknown,
    Silent,
    StartingSilo,
}

/// <summary>Finds out why a gateway does not work, which Orleans does not say.</summary>
internal static class PortProbe
{
    private static readonly TimeSpan TimeToAnswer = TimeSpan.FromMilliseconds(500);

    public static async Task<PortKind> MostHopefulAsync(IEnumerable<IPEndPoint> ports) =>
        (await Task.WhenAll(ports.Select(AskAsync)).ConfigureAwait(false)).DefaultIfEmpty(PortKind.Closed).Max();

    private static async Task<PortKind> AskAsync(IPEndPoint port)
    {
        using var patience = new CancellationTokenSource(TimeToAnswer);
        using var socket = new Socket(port.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        var kind = PortKind.Closed;
        try
        {
            await socket.ConnectAsync(port, patience.Token).ConfigureAwait(false);
            kind = PortKind.Unknown;
            await socket.SendAsync("GET /healthz HTTP/1.0\r\n\r\n"u8.ToArray(), patience.Token).ConfigureAwait(false);
            var buffer = new byte[64];
            var count = await socket.ReceiveAsync(buffer, patience.Token).ConfigureAwait(false);
            var answer = buffer.AsSpan(0, count);

            // Neither Orleans nor TLS starts with text.
            return answer.StartsWith(Wire.Starting) ? PortKind.StartingSilo
                : answer.StartsWith("HTTP/"u8) ? PortKind.Http
                : count >= 4 && !answer[..4].ContainsAnyExceptInRange((byte)' ', (byte)'~') ? PortKind.Foreign
                : kind;
        }
        catch (SocketException)
        {
            return kind;
        }
        catch (OperationCanceledException)
        {
            return kind == PortKind.Closed ? kind : PortKind.Silent;
        }
    }
}
