using System.Diagnostics;
using Widemean.Contracts;
using Widemean.Grains.Storage;

namespace Widemean.Silo.Membership;

/// <summary>
/// Keeps two clusters off one store. Each silo renews an empty file whose name starts with its cluster's epoch, and works only
/// while its last renewal is under two probes old and showed no other epoch. Another epoch's file is dead once its time has
/// stood still for three. Each side measures on its own clock, so clocks need not agree.
/// </summary>
internal sealed class StoreLease(IBackingStore store, string epoch, TimeSpan probeTimeout) : IAsyncDisposable
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan TimeToRelease = TimeSpan.FromSeconds(2);

    // S3 keeps times in whole seconds.
    private readonly TimeSpan _probe = TimeSpan.FromSeconds(Math.Max(probeTimeout.TotalSeconds, 1));
    private readonly string _key = $"{Keys.Leases}/{epoch}.{Names.NewId()}.{LocalProcesses.Own}";
    private long _renewed;
    private volatile Exception? _lastFault;
    private volatile bool _isOver;

    private bool IsHeld => !_isOver && _renewed != 0 && Stopwatch.GetElapsedTime(_renewed) < 2 * _probe;

    /// <summary>Throws an outage unless this silo may use the store now.</summary>
    public void Check()
    {
        if (!IsHeld)
        {
            var message = _lastFault?.Message ?? "The silo has not renewed its lease on the store in time.";
            throw new ClusterException(_lastFault is null ? ClusterFault.Unavailable : Faults.ForWire(_lastFault).Fault, message) { IsOutage = true };
        }
    }

    /// <summary>Waits until no other epoch has a lease, and takes one. False if another is still being renewed after <paramref name="patience"/>.</summary>
    public async Task<bool> TakeAsync(TimeSpan patience, Action<int> waiting, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        var firstSeen = new Dictionary<StoreEntry, TimeSpan>();
        while (true)
        {
            var before = clock.Elapsed;
            var rivals = await RivalsAsync().WaitAsync(cancellation);
            if (rivals.Length == 0)
            {
                if (await RenewAsync().WaitAsync(cancellation))
                {
                    return true;
                }

                // Two took it at the same moment; both step back, for different times.
                await store.DiscardAsync(_key);
                await Task.Delay(Random.Shared.NextDouble() * _probe, cancellation);
                continue;
            }

            var dead = Array.FindAll(rivals, rival =>
                LocalProcesses.HasEnded(rival.Name.Split('.', 3)[^1]) || (firstSeen.TryGetValue(rival, out var seen) && before - seen > 3 * _probe));
            await Task.WhenAll(dead.Select(rival => store.DiscardAsync($"{Keys.Leases}/{rival.Name}")));
            if (dead.Length == rivals.Length)
            {
                continue;
            }

            if (firstSeen.Count == 0)
            {
                waiting(rivals.Length - dead.Length);
            }

            var isRenewed = rivals.Any(rival => !firstSeen.ContainsKey(rival) && firstSeen.Keys.Any(earlier => earlier.Name == rival.Name));
            if (isRenewed && before >= patience)
            {
                return false;
            }

            Array.ForEach(rivals, rival => firstSeen.TryAdd(rival, clock.Elapsed));
            await Task.Delay(LookEvery, cancellation);
        }
    }

    /// <summary>Renews the lease through any outage, and returns if another epoch has taken the store.</summary>
    public async Task KeepAsync(CancellationToken cancellation)
    {
        while (!_isOver)
        {
            await Task.Delay(IsHeld ? _probe / 2 : LookEvery, cancellation);
            try
            {
                await CheckIdentityAsync();

                // After a lapse the store may be another's, whom a renewal would disturb.
                if ((!IsHeld && (await RivalsAsync()).Length > 0) || _isOver || !await RenewAsync())
                {
                    _isOver = true;
                }

                _lastFault = null;
            }
            catch (Exception fault) when (fault is ClusterException or IOException or UnauthorizedAccessException)
            {
                _lastFault = fault;
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        _isOver = true;
        await store.DiscardAsync(_key).WaitAsync(TimeToRelease).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task CheckIdentityAsync()
    {
        try
        {
            await store.IdentifyAsync(create: false);
        }
        catch (ClusterException fault) when (fault.Fault == ClusterFault.Storage)
        {
            // What is there now is not this store, so nothing may be read from it either.
            _lastFault = fault;
            _renewed = 0;
            throw;
        }
    }

    // Each writes first and looks afterwards, so of two epochs at least one sees the other.
    private async Task<bool> RenewAsync()
    {
        var started = Stopwatch.GetTimestamp();
        await store.TouchAsync(_key);
        if ((await RivalsAsync()).Length > 0)
        {
            return false;
        }

        _renewed = started;
        return true;
    }

    private async Task<StoreEntry[]> RivalsAsync() =>
        Array.FindAll(await store.ListAsync(Keys.Leases), lease => !lease.Name.StartsWith(epoch, StringComparison.Ordinal));
}
