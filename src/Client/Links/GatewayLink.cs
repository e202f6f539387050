using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Messaging;
using Orleans.Serialization;
using Widemean.Contracts;
using Widemean.Numerics;

namespace Widemean.Client.Links;

/// <summary>An Orleans client in a container of its own. It connects on first use, and again after a failure to connect.</summary>
internal sealed class GatewayLink(WidemeanClientOptions options, ILoggerFactory? loggers) : GrainLink
{
    private static readonly TimeSpan LongestFirstWait = TimeSpan.FromSeconds(10);

    private readonly DnsEndPoint[] _gateways = Array.ConvertAll(options.Gateways.Split(',', StringSplitOptions.TrimEntries), Parse);
    private readonly MutualTls? _tls = MutualTls.Load(options.Certificate, options.CertificateKey, options.CertificateAuthority);
    private readonly Lock _lock = new();
    private Task<ServiceProvider>? _services;
    private bool _disposed;

    public override Task ConnectAsync() => ServicesAsync();

    public override async Task<T> CallAsync<T>(Func<IGrainFactory, Task<T>> call)
    {
        var services = await ServicesAsync().ConfigureAwait(false);
        return await call(services.GetRequiredService<IClusterClient>()).ConfigureAwait(false);
    }

    public override async ValueTask DisposeAsync()
    {
        Task<ServiceProvider>? connecting;
        lock (_lock)
        {
            connecting = _services;
            _services = null;
            _disposed = true;
        }

        // A connection that is still being made closes when it is made; nobody waits for that.
        var closing = CloseAsync(connecting);
        await (connecting is { IsCompleted: true } ? closing : Task.CompletedTask).ConfigureAwait(false);
    }

    private static async Task CloseAsync(Task<ServiceProvider>? connecting)
    {
        await (connecting ?? Task.CompletedTask).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (connecting is { IsCompletedSuccessfully: true })
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(2));
            var services = await connecting.ConfigureAwait(false);
            var client = (IHostedService)services.GetRequiredService<IClusterClient>();
            await client.StopAsync(patience.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await services.DisposeAsync().ConfigureAwait(false);
        }
    }

    private static DnsEndPoint Parse(string gateway) =>
        gateway.LastIndexOf(':') is > 0 and var colon
        && ushort.TryParse(gateway.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var port)
        && port > 0 && Uri.CheckHostName(gateway[..colon]) != UriHostNameType.Unknown
            ? new(gateway[..colon].Trim('[', ']'), port)
            : throw new InputException($"'{gateway}' is not a gateway. Give HOST:PORT, such as 127.0.0.1:30000.");

    private Task<ServiceProvider> ServicesAsync()
    {
        lock (_lock)
        {
            ObjectDisposedException.ThrowIf(_disposed, typeof(WidemeanClient));
            if (_services is null or { IsFaulted: true })
            {
                _services = Task.Run(ConnectPatientlyAsync);
            }

            return _services;
        }
    }

    // A silo that was started a moment ago needs a few seconds to listen.
    private async Task<ServiceProvider> ConnectPatientlyAsync()
    {
        for (var clock = Stopwatch.StartNew(); ; await Task.Delay(250).ConfigureAwait(false))
        {
            try
            {
                return await ConnectOnceAsync().ConfigureAwait(false);
            }
            catch (ClusterException) when (!_disposed && clock.Elapsed < options.RetryFor && clock.Elapsed < LongestFirstWait)
            {
            }
        }
    }

    private async Task<ServiceProvider> ConnectOnceAsync()
    {
        var container = new ServiceCollection();
        container.AddSingleton<IConfiguration>(new ConfigurationBuilder().Build());
        if (loggers is not null)
        {
            container.AddSingleton(loggers);
        }

        container.AddSerializer(serializer => serializer.AddAssembly(typeof(Wire).Assembly));
        container.AddSingleton<IGatewayListProvider>(new NamedGateways(_gateways));
        container.AddOrleansClient(client =>
        {
            client.Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = Wire.ClusterId)
                .Configure<ClientMessagingOptions>(messaging => messaging.MaxMessageBodySize = Wire.MaxMessageBytes)
                .Configure<GatewayOptions>(gateways => gateways.GatewayListRefreshPeriod = TimeSpan.FromSeconds(10))
                .UseConnectionRetryFilter((_, _) => Task.FromResult(false));
            if (_tls is not null)
            {
                client.UseTls(_tls.Configure);
            }
        });

        var services = container.BuildServiceProvider();
        try
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(20));
            await ((IHostedService)services.GetRequiredService<IClusterClient>()).StartAsync(patience.Token).WaitAsync(patience.Token).ConfigureAwait(false);
            return services;
        }
        catch (Exception fault)
        {
            await services.DisposeAsync().ConfigureAwait(false);
            throw new ClusterException(
                ClusterFault.Unavailable,
                $"Cannot connect to a cluster at {options.Gateways}. Check that a silo runs with that gateway port, and " +
                (_tls is null ? "whether it asks for a client certificate." : "that it uses TLS with the same certificate authority."),
                fault);
        }
    }

    /// <summary>Looks the names up again at each refresh, because silos behind a name come back with new addresses.</summary>
    private sealed class NamedGateways(DnsEndPoint[] gateways) : IGatewayListProvider
    {
        public TimeSpan MaxStaleness => TimeSpan.FromSeconds(10);

        public bool IsUpdatable => true;

        public Task InitializeGatewayListProvider() => Task.CompletedTask;

        public async Task<IList<Uri>> GetGateways() =>
            [.. (await Task.WhenAll(gateways.Select(ResolveAsync)).ConfigureAwait(false)).SelectMany(found => found).Distinct()];

        private static async Task<IEnumerable<Uri>> ResolveAsync(DnsEndPoint gateway)
        {
            try
            {
                // A silo listens on one family, and for a name such as localhost that is IPv4.
                var addresses = await Dns.GetHostAddressesAsync(gateway.Host).ConfigureAwait(false);
                var version4 = Array.FindAll(addresses, address => address.AddressFamily == AddressFamily.InterNetwork);
                return (version4.Length > 0 ? version4 : addresses).Select(address => new IPEndPoint(address, gateway.Port).ToGatewayUri());
            }
            catch (Exception fault) when (fault is SocketException or ArgumentException)
            {
                return [];
            }
        }
    }
}
