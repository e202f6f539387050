using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Messaging;
using Orleans.Serialization;
using Widemean.Contracts;

namespace Widemean.Client.Links;

/// <summary>Starts an Orleans client in a container of its own, or names what is in the way.</summary>
internal sealed class GatewayDialer(WidemeanClientOptions options, ILoggerFactory? loggers)
{
    private const int HandOverSeconds = 10;

    private const string Forwarded =
        "A silo answers there, but knows itself by another address or port, as behind a forwarder or a NodePort; a gateway works only under its own. " +
        "Give the URL of the HTTP API, which passes any proxy.";

    private static readonly TimeSpan SlowAnswer = TimeSpan.FromMilliseconds(700);

    private readonly NamedGateways _gateways = new(options.Gateways);
    private readonly MutualTls? _tls = MutualTls.Load(options.Certificate, options.CertificateKey, options.CertificateAuthority);
    private readonly FirstContact _contact = new(options);

    public async Task<ServiceProvider> DialAsync(Func<bool> isWanted)
    {
        var started = TimeProvider.System.GetTimestamp();
        var patientFrom = started;
        var wasClosed = true;
        while (true)
        {
            var (services, fault) = await AttemptAsync().ConfigureAwait(false);
            if (services is not null)
            {
                return services;
            }

            var ports = await _gateways.ResolveAsync().ConfigureAwait(false);
            var kind = await PortProbe.MostHopefulAsync(ports).ConfigureAwait(false);
            var mayWait = kind switch
            {
                PortKind.Http or PortKind.Foreign => false,
                PortKind.StartingSilo => _contact.MayWaitForSilo(started),

                // So is a silo on a busy machine.
                PortKind.Silent => _contact.MayWaitForSilo(started) && TimeProvider.System.GetElapsedTime(started) < FirstContact.LongestSilence,

                // It may have opened since the attempt.
                PortKind.Unknown when wasClosed => _contact.MayWaitForSilo(started),
                _ => _contact.MayWait(patientFrom),
            };
            if (!mayWait || !isWanted())
            {
                throw _contact.Failure(ports.Length == 0 ? "No host of that name is known." : Explain(kind), fault);
            }

            wasClosed = kind != PortKind.Unknown;
            if (kind == PortKind.StartingSilo)
            {
                // Its port is closed for a moment while Orleans takes it over.
                patientFrom = TimeProvider.System.GetTimestamp() + (HandOverSeconds * TimeProvider.System.TimestampFrequency);
            }

            await Task.Delay(FirstContact.Pause).ConfigureAwait(false);
        }
    }

    private string Explain(PortKind kind) => kind switch
    {
        PortKind.Closed => "Nothing answers there. Check that a silo runs with that gateway port.",
        PortKind.Http => "That is an HTTP port. Give the gateway port, by default 30000, or this address as a URL: http://HOST:PORT.",
        PortKind.Foreign => "Another kind of server answers there, such as Redis. Give a silo's gateway port, by default 30000.",
        PortKind.StartingSilo => "The silo there has not joined its cluster; its log says why.",
        _ => "Something answers there, but not as a gateway. Check that it is a silo's gateway port, and " +
            (_tls is null ? "whether it asks for a client certificate." : "that it uses TLS with the same certificate authority."),
    };

    private async Task<(ServiceProvider? Services, Exception? Fault)> AttemptAsync()
    {
        var signs = new Signs();
        var services = Build(signs);
        using var giveUp = new CancellationTokenSource(FirstContact.LongestSilence);
        var starting = ((IHostedService)services.GetRequiredService<IClusterClient>()).StartAsync(giveUp.Token).WaitAsync(giveUp.Token);
        var cause = await DiagnoseAsync(starting, signs).ConfigureAwait(false);
        if (starting.IsCompletedSuccessfully)
        {
            return (services, null);
        }

        await giveUp.CancelAsync().ConfigureAwait(false);
        await starting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await services.DisposeAsync().ConfigureAwait(false);
        return cause is null ? (null, starting.Exception?.InnerException) : throw _contact.Failure(cause);
    }

    /// <summary>Waits until the start has ended or is hopeless, and gives the cause if no later attempt could help.</summary>
    private async Task<string?> DiagnoseAsync(Task starting, Signs signs)
    {
        var settled = Task.WhenAny(starting, signs.CallFailed);
        await Task.WhenAny(settled, signs.Opened).ConfigureAwait(false);
        await Task.WhenAny(settled, Task.Delay(SlowAnswer)).ConfigureAwait(false);

        // A server that speaks text waits in silence for the end of a line.
        var ports = settled.IsCompleted ? [] : await _gateways.ResolveAsync().ConfigureAwait(false);
        if (await PortProbe.MostHopefulAsync(ports).ConfigureAwait(false) is (PortKind.Http or PortKind.Foreign) and var kind && !settled.IsCompleted)
        {
            return Explain(kind);
        }

        await settled.ConfigureAwait(false);
        return !starting.IsCompletedSuccessfully && signs.IsMisrouted ? Forwarded : null;
    }

    private ServiceProvider Build(Signs signs)
    {
        var container = new ServiceCollection();
        container.AddSingleton<IConfiguration>(new ConfigurationBuilder().Build());
        if (loggers is not null)
        {
            container.AddSingleton(loggers);
        }

        container.AddSerializer(serializer => serializer.AddAssembly(typeof(Wire).Assembly));
        container.AddSingleton<IGatewayListProvider>(_gateways);
        container.AddOrleansClient(client =>
        {
            client.Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = Wire.ClusterId)
                .Configure<ClientMessagingOptions>(messaging => messaging.MaxMessageBodySize = Wire.MaxMessageBytes)
                .Configure<GatewayOptions>(gateways => gateways.GatewayListRefreshPeriod = TimeSpan.FromSeconds(10))
                .UseConnectionRetryFilter((_, _) => Task.FromResult(false))
                .AddGatewayCountChangedHandler(signs.Count)
                .AddOutgoingGrainCallFilter(signs.WatchAsync);
            if (_tls is not null)
            {
                client.UseTls(_tls.Configure);
            }
        });
        return container.BuildServiceProvider();
    }

    /// <summary>How far an attempt has come. A client's first call goes to the gateway itself, under the address that it dialled.</summary>
    private sealed class Signs
    {
        private readonly TaskCompletionSource _opened = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private readonly TaskCompletionSource _callFailed = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private volatile bool _wasClosed;

        public Task Opened => _opened.Task;

        public Task CallFailed => _callFailed.Task;

        /// <summary>The silo kept the connection, but tried to pass the call on.</summary>
        public bool IsMisrouted { get; private set; }

        public void Count(object? sender, GatewayCountChangedEventArgs change)
        {
            _opened.TrySetResult();
            _wasClosed |= change.NumberOfConnectedGateways < change.PreviousNumberOfConnectedGateways;
        }

        public async Task WatchAsync(IOutgoingGrainCallContext call)
        {
            try
            {
                await call.Invoke().ConfigureAwait(false);
            }
            catch (Exception fault) when (!CallFailed.IsCompleted)
            {
                IsMisrouted = fault is OrleansMessageRejectionException && !_wasClosed;
                _callFailed.TrySetResult();
                throw;
            }
        }
    }
}
