using Microsoft.Extensions.Logging;
using Widemean.Contracts;
using Widemean.Numerics;

namespace Widemean.Client;

/// <summary>
/// Stores datasets on a cluster and runs analyses there. One client serves a whole process, from any number of threads.
/// Calls ride out the loss of a silo. A fault of the caller's, an unknown name included, is an <see cref="InputException"/>;
/// any other is a <see cref="ClusterException"/>.
/// </summary>
public sealed partial class WidemeanClient : IAsyncDisposable, IDisposable
{
    private static readonly TimeSpan TidyingTime = TimeSpan.FromSeconds(5);

    private readonly GatewayConnection? _connection;
    private readonly IGrainFactory? _grains;
    private readonly TimeSpan _retryFor;

    /// <summary>Creates a client, which connects on first use.</summary>
    /// <param name="options">How to reach the cluster.</param>
    /// <param name="loggers">Where the connection logs; by default nowhere.</param>
    public WidemeanClient(WidemeanClientOptions options, ILoggerFactory? loggers = null)
    {
        ArgumentNullException.ThrowIfNull(options);
        (_connection, _retryFor) = (new(options, loggers), options.RetryFor);
    }

    /// <summary>A client inside a silo.</summary>
    internal WidemeanClient(IGrainFactory grains) => (_grains, _retryFor) = (grains, TimeSpan.FromMinutes(1));

    /// <summary>Closes the connection. Jobs that were submitted go on.</summary>
    public ValueTask DisposeAsync() => _connection?.DisposeAsync() ?? ValueTask.CompletedTask;

    /// <inheritdoc cref="DisposeAsync"/>
    public void Dispose() => DisposeAsync().AsTask().GetAwaiter().GetResult();

    private async Task<IGrainFactory> GrainsAsync(CancellationToken cancellation) =>
        _grains ?? await _connection!.GrainsAsync().WaitAsync(cancellation).ConfigureAwait(false);

    private async Task<T> CallAsync<T>(Func<IGrainFactory, Task<T>> call, CancellationToken cancellation)
    {
        var grains = await GrainsAsync(cancellation).ConfigureAwait(false);
        try
        {
            return await Faults.RetryAsync(() => call(grains), _retryFor, cancellation).ConfigureAwait(false);
        }
        catch (ClusterException fault) when (fault.IsUsersFault())
        {
            throw Faults.ForCaller(fault);
        }
    }

    private Task<bool> CallAsync(Func<IGrainFactory, Task> call, CancellationToken cancellation) => CallAsync(
        async grains =>
        {
            await call(grains).ConfigureAwait(false);
            return true;
        },
        cancellation);

    /// <summary>Tries briefly to undo something. What it cannot, the cluster frees or finishes by itself.</summary>
    private async Task TidyAsync(Func<IGrainFactory, Task> call)
    {
        using var patience = new CancellationTokenSource(TidyingTime);
        await ((Task)CallAsync(call, patience.Token)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
