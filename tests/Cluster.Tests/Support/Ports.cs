using System.Net;
using System.Net.Sockets;

namespace Widemean.Cluster.Tests.Support;

internal static class Ports
{
    // Below the range from which outgoing connections draw, so that none takes a port between its choice and its use.
    private static int _next = Random.Shared.Next(12_000, 29_000);

    /// <summary>The first of <paramref name="count"/> consecutive loopback ports that are free, and that no other test here was given.</summary>
    public static int Free(int count = 1)
    {
        while (true)
        {
            var first = Interlocked.Add(ref _next, count) - count;
            if (Enumerable.Range(first, count).All(IsFree))
            {
                return first;
            }
        }
    }

    public static bool IsFree(int port)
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
}
