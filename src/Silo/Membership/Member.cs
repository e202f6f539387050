using Microsoft.Extensions.Logging;
using Orleans.Clustering.Redis;
using StackExchange.Redis;
using Widemean.Contracts;
using Widemean.Grains;
using Widemean.Grains.Storage;
using Widemean.Numerics;

namespace Widemean.Silo.Membership;

/// <summary>Keeps this process in the one cluster that works on its store: it joins, and joins again whenever it has lost its place.</summary>
internal sealed class Member(
    SiloSettings settings, Clustering clustering, IBackingStore store, Doorman doorman, Action<ISiloBuilder, IStore> addGrains, ILoggerFactory loggers)
{
    private static readonly TimeSpan PauseAfterFault = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan TimeToGiveUpPlace = TimeSpan.FromSeconds(3);

    private readonly ILogger _logger = loggers.CreateLogger<Member>();
    private readonly TaskCompletionSource _joined = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile Place? _place;

    /// <summary>Ends when the silo has joined for the first time.</summary>
    public Task Joined => _joined.Task;

    public Incarnation Silo => _place?.Silo ?? throw NotJoined();

    /// <summary>Runs until <paramref name="leave"/>, then drains until <paramref name="hurry"/>. Only a first join may fail.</summary>
    public async Task RunAsync(CancellationToken leave, CancellationToken hurry)
    {
        while (!leave.IsCancellationRequested)
        {
            // A port that the last silo did not free stays taken, so that ends the process.
            doorman.Hold();
            try
            {
                await LiveOnceAsync(leave, hurry);
            }
            catch (OperationCanceledException) when (leave.IsCancellationRequested)
            {
                return;
            }
            catch (Exception fault) when (Joined.IsCompleted || fault is RedisException or RedisClusteringException)
            {
                _logger.ChoreFailed("join the cluster yet", fault.Message);
                await Task.Delay(PauseAfterFault, CancellationToken.None);
            }
        }
    }

    /// <summary>Throws unless this silo should be sent requests.</summary>
    public async Task CheckReadyAsync()
    {
        var place = _place ?? throw NotJoined();
        if (!place.Table.IsConfirmed || place.Silo.Membership.CurrentSnapshot.GetSiloStatus(place.Silo.Address) != SiloStatus.Active)
        {
            throw new ClusterException(ClusterFault.Unavailable, "The silo does not reach Redis, or is no active member.");
        }

        try
        {
            place.Lease.Check();
            await store.IdentifyAsync(create: false);
        }
        catch (ClusterException fault)
        {
            throw new ClusterException(ClusterFault.Unavailable, fault.Message);
        }
    }

    private static ClusterException NotJoined() => new(ClusterFault.Unavailable, "The silo is joining its cluster.");

    private async Task LiveOnceAsync(CancellationToken leave, CancellationToken hurry)
    {
        var epoch = clustering.Rendezvous is { } rendezvous ? await rendezvous.EnterAsync().WaitAsync(leave) : Names.NewId();
        await using var lease = new StoreLease(store, epoch, settings.ProbeTimeout);
        if (!await lease.TakeAsync(settings.RivalPatience(), _logger.AwaitingLeases, leave))
        {
            // The epoch may have ended during the wait, and the rivals be the cluster that this silo belongs in.
            if (clustering.Rendezvous is not null && await clustering.Rendezvous.EpochAsync() != epoch)
            {
                return;
            }

            throw new InputException($"Another silo uses '{settings.Data}'. Silos can share a store only if all of them have the same --redis.");
        }

        using var over = new CancellationTokenSource();
        var displaced = DisplacedAsync(lease, over.Token);
        try
        {
            using var silo = new Incarnation(loggers, builder =>
            {
                addGrains(builder, new LeasedStore(store, lease));
                clustering.Configure(builder);
                doorman.YieldTo(builder);
            });
            var table = new TableWatch(clustering.Rendezvous, epoch, silo, settings.ProbeTimeout);
            var lost = Task.WhenAny(displaced, table.UntilLostAsync(over.Token), silo.FatalError).Unwrap();
            await ServeAsync(new(silo, lease, table), lost, leave, hurry);
        }
        finally
        {
            await over.CancelAsync();
        }
    }

    private async Task ServeAsync(Place place, Task<string> lost, CancellationToken leave, CancellationToken hurry)
    {
        using var giveUp = new CancellationTokenSource();
        var starting = place.Silo.StartAsync(giveUp.Token);
        try
        {
            if (await Task.WhenAny(starting, lost).WaitAsync(leave) == starting)
            {
                await starting;
                _place = place;
                _logger.Joined(place.Silo.Address);
                _joined.TrySetResult();
            }

            _logger.Rejoining(await lost.WaitAsync(leave));
        }
        finally
        {
            _place = null;
            if (lost.IsCompleted || !starting.IsCompletedSuccessfully)
            {
                // One line tells why. What Orleans would add about a cluster that is gone helps nobody.
                place.Silo.Mute();
            }

            await giveUp.CancelAsync();
            await starting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            using var brief = new CancellationTokenSource(TimeToGiveUpPlace);
            await place.Silo.StopAsync(lost.IsCompleted, lost.IsCompleted ? brief.Token : hurry);
        }
    }

    private static async Task<string> DisplacedAsync(StoreLease lease, CancellationToken over)
    {
        await lease.KeepAsync(over);
        return "the silos of another cluster have taken the store";
    }

    private sealed record Place(Incarnation Silo, StoreLease Lease, TableWatch Table);
}
