using Microsoft.Extensions.Logging;
using Widemean.Client.Links;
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

    private readonly IClusterLink _link;
    private readonly TimeSpan _retryFor;

    /// <summary>Creates a client, which connects on first use.</summary>
    /// <param name="options">How to reach the cluster.</param>
    /// <param name="loggers">Where the connection logs; by default nowhere.</param>
    public WidemeanClient(WidemeanClientOptions options, ILoggerFactory? loggers = null)
    {
        ArgumentNullException.ThrowIfNull(options);
        _link = HttpLink.IsUrl(options.Gateways) ? new HttpLink(options) : new GatewayLink(options, loggers);
        _retryFor = options.RetryFor;
    }

    internal WidemeanClient(IClusterLink link, TimeSpan retryFor)
    {
        _link = link;
        _retryFor = retryFor;
    }

    /// <summary>How messages name settings. The tool and the HTTP routes, which use this client too, spell them their own way.</summary>
    internal Dialect Dialect { get; init; } = Dialect.DotNet;

    /// <summary>Closes the connection. Jobs that were submitted go on.</summary>
    public ValueTask DisposeAsync() => _link.DisposeAsync();

    /// <inheritdoc cref="DisposeAsync"/>
    public void Dispose() => DisposeAsync().AsTask().GetAwaiter().GetResult();

    private Task ConnectAsync(CancellationToken cancellation) => _link.ConnectAsync().WaitAsync(cancellation);

    private async Task<T> CallAsync<T>(Func<Task<T>> call, CancellationToken cancellation)
    {
        await ConnectAsync(cancellation).ConfigureAwait(false);
        try
        {
            return await Faults.RetryAsync(call, _retryFor, cancellation).ConfigureAwait(false);
        }
        catch (ClusterException fault) when (fault.IsUsersFault())
        {
            throw ForCaller(fault);
        }
    }

    private Exception ForCaller(ClusterException fault) => Faults.ForCaller(fault) is InputException bad ? bad.SpelledIn(Dialect) : fault;

    private Task<bool> CallAsync(Func<Task> call, CancellationToken cancellation) => CallAsync(() => call().AsDone(), cancellation);

    /// <summary>Tries briefly to undo something. What it cannot, the cluster frees or finishes by itself.</summary>
    private async Task TidyAsync(Func<Task> call)
    {
        using var patience = new CancellationTokenSource(TidyingTime);
        await ((Task)CallAsync(call, patience.Token)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }
}
