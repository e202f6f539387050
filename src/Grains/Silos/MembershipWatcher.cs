using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Widemean.Contracts;

namespace Widemean.Grains.Silos;

/// <summary>Whenever a silo comes or goes, updates the roster and has the open jobs resumed, without waiting for the reminder.</summary>
internal sealed class MembershipWatcher(
    Roster roster, IClusterMembershipService membership, IGrainFactory grains, IHostApplicationLifetime lifetime, ILogger<MembershipWatcher> logger)
    : BackgroundService
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        await Task.Delay(Timeout.Infinite, lifetime.ApplicationStarted).WaitAsync(stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.WhenAll(OnEveryChangeAsync(roster.RefreshAsync, stoppingToken), OnEveryChangeAsync(WakeQueueAsync, stoppingToken))
            .WaitAsync(stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task OnEveryChangeAsync(Func<Task<bool>> attempt, CancellationToken stopping)
    {
        await foreach (var _ in membership.MembershipUpdates.WithCancellation(stopping))
        {
            while (!await attempt())
            {
                await Task.Delay(Pause, stopping);
            }
        }
    }

    private async Task<bool> WakeQueueAsync()
    {
        try
        {
            await grains.GetGrain<IJobQueueGrain>(0).WakeAsync();
            return true;
        }
        catch (Exception fault) when (Faults.IsTransient(fault))
        {
            return false;
        }
        catch (Exception fault)
        {
            logger.ChoreFailed("resume the open jobs", fault.Message);
            return true;
        }
    }
}
