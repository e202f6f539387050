using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Widemean.Contracts;
using Widemean.Grains.Compute;
using Widemean.Grains.Datasets;
using Widemean.Grains.Jobs;
using Widemean.Grains.Memory;
using Widemean.Grains.Silos;
using Widemean.Grains.Storage;

namespace Widemean.Grains;

/// <summary>Gives a silo all that the grains need, but for membership and reminders.</summary>
internal static class GrainHosting
{
    public static ISiloBuilder AddWidemeanGrains(this ISiloBuilder silo, NodeOptions options, IStore store, SiloMemory memory)
    {
        silo.Services
            .AddMetrics()
            .AddSingleton(options)
            .AddSingleton(store)
            .AddSingleton(memory)
            .AddSingleton(new RequestJson(options.MaxReplicates))
            .AddSingleton<ClusterMetrics>()
            .AddSingleton<ComputePool>()
            .AddSingleton<BlockCache>()
            .AddSingleton<BlockSpill>()
            .AddSingleton<BlockRouter>()
            .AddSingleton<Roster>()
            .AddSingleton<JobStore>()
            .AddSingleton<JobIntake>()
            .AddSingleton<JobRunner>()
            .AddSingleton<Sweeper>()
            .AddHostedService<MembershipWatcher>()
            .AddPlacementDirector<NamedSiloPlacement, NamedSiloDirector>();
        return silo
            .Configure<SiloMessagingOptions>(messaging => messaging.MaxMessageBodySize = Wire.MaxMessageBytes)
            .Configure<ReminderOptions>(reminders =>
                reminders.MinimumReminderPeriod = TimeSpan.FromTicks(Math.Min(options.SweepEvery.Ticks, TimeSpan.TicksPerMinute)))
            .AddIncomingGrainCallFilter<FaultFilter>();
    }

    /// <summary>Lets every fault leave our grains as a <see cref="ClusterException"/>, the one kind that each client can read.</summary>
    private sealed class FaultFilter(ILogger<FaultFilter> logger) : IIncomingGrainCallFilter
    {
        public Task Invoke(IIncomingGrainCallContext context) =>
            context.InterfaceMethod?.DeclaringType?.Assembly == typeof(Wire).Assembly ? TranslateAsync(context) : context.Invoke();

        private async Task TranslateAsync(IIncomingGrainCallContext context)
        {
            try
            {
                await context.Invoke();
            }
            catch (Exception fault) when (fault is not ClusterException)
            {
                var translated = Faults.ForWire(fault);
                if (translated.Fault is ClusterFault.Internal or ClusterFault.Storage)
                {
                    logger.CallFailed($"{context.InterfaceName}.{context.MethodName}", fault);
                }

                throw translated;
            }
        }
    }
}
