using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Orleans.Messaging;
using Widemean.Numerics;

namespace Widemean.Client.Links;

/// <summary>Looks the names up again at each refresh, because silos behind a name come back with new addresses.</summary>
internal sealed class NamedGateways(string list) : IGatewayListProvider
{
    private readonly DnsEndPoint[] _gateways = Array.ConvertAll(list.Split(',', StringSplitOptions.TrimEntries), Parse);

    public TimeSpan MaxStaleness => TimeSpan.FromSeconds(10);

    public bool IsUpdatable => true;

    public Task InitializeGatewayListProvider() => Task.CompletedTask;

    public async Task<IList<Uri>> GetGateways() => Array.ConvertAll(await ResolveAsync().ConfigureAwait(false), address => address.ToGatewayUri());

    public async Task<IPEndPoint[]> ResolveAsync() =>
        [.. (await Task.WhenAll(_gateways.Select(ResolveAsync)).ConfigureAwait(false)).SelectMany(found => found).Distinct()];

    private static DnsEndPoint Parse(string gateway) =>
        gateway.LastIndexOf(':') is > 0 and var colon
        && ushort.TryParse(gateway.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var port)
        && port > 0 && Uri.CheckHostName(gateway[..colon]) != UriHostNameType.Unknown
            ? new(gateway[..colon].Trim('[', ']'), port)
            : throw new InputException($"'{gateway}' is not a gateway. Give HOST:PORT, such as 127.0.0.1:30000, or a URL.");

    private static async Task<IEnumerable<IPEndPoint>> ResolveAsync(DnsEndPoint gateway)
    {
        try
        {
            // A silo listens on one family, and for a name such as localhost that is IPv4.
            var addresses = await Dns.GetHostAddressesAsync(gateway.Host).ConfigureAwait(false);
            var version4 = Array.FindAll(addresses, address => address.AddressFamily == AddressFamily.InterNetwork);
            return (version4.Length > 0 ? version4 : addresses).Select(address => new IPEndPoint(address, gateway.Port));
        }
        catch (Exception fault) when (fault is SocketException or ArgumentException)
        {
            return [];
        }
    }
}
