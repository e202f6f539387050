using System.Diagnostics;
using Orleans.Clustering.Redis;
using StackExchange.Redis;

namespace Widemean.Silo.Membership;

/// <summary>Looks every second whether Redis still has the table that a silo joined. Orleans itself would go on as if it had.</summary>
internal sealed class TableWatch(Rendezvous? rendezvous, string epoch, Incarnation silo, TimeSpan probeTimeout)
{
    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(1);

    private long _confirmed = Stopwatch.GetTimestamp();

    public bool IsConfirmed => rendezvous is null || Stopwatch.GetElapsedTime(_confirmed) < LookEvery + (3 * probeTimeout);

    /// <summary>Ends with the cause when the table is lost. While Redis does not answer, it is not known to be.</summary>
    public async Task<string> UntilLostAsync(CancellationToken cancellation)
    {
        while (true)
        {
            await Task.Delay(rendezvous is null ? Timeout.InfiniteTimeSpan : LookEvery, cancellation);
            try
            {
                if (await rendezvous!.EpochAsync() != epoch)
                {
                    return "Redis has lost the cluster's membership";
                }

                if (await HasGoneBackAsync(cancellation))
                {
                    await rendezvous.EndAsync(epoch);
                    return "Redis has lost changes of the cluster's membership";
                }

                _confirmed = Stopwatch.GetTimestamp();
            }
            catch (Exception fault) when (fault is RedisException or TimeoutException)
            {
                // Orleans logs that Redis is away.
            }
        }
    }

    // As after a restart from an older snapshot, or a failover to a replica that was behind.
    private async Task<bool> HasGoneBackAsync(CancellationToken cancellation)
    {
        var known = silo.Membership.CurrentSnapshot.Version.Value;
        try
        {
            return known > 0 && (await silo.Table!.ReadRowAsync(silo.Address, cancellation)).Version.Version < known;
        }
        catch (RedisClusteringException)
        {
            return true;
        }
    }
}
