using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Widemean.Client.Links;

/// <summary>A link through the silos' gateways. It connects on first use, and again after a failure to connect.</summary>
internal sealed class GatewayLink(WidemeanClientOptions options, ILoggerFactory? loggers) : GrainLink
{
    private readonly GatewayDialer _dialer = new(options, loggers);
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

    private Task<ServiceProvider> ServicesAsync()
    {
        lock (_lock)
        {
            ObjectDisposedException.ThrowIf(_disposed, typeof(WidemeanClient));
            if (_services is null or { IsFaulted: true })
            {
                _services = Task.Run(() => _dialer.DialAsync(isWanted: () => !_disposed));
            }

            return _services;
        }
    }
}
