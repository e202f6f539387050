using Orleans.Placement;
using Orleans.Runtime.Placement;
using Widemean.Contracts;

namespace Widemean.Grains.Silos;

/// <summary>
/// Places a grain on the silo that its key starts with. Orleans' own strategies spread a few dozen grains unevenly,
/// and leave them where they are when a silo joins.
/// </summary>
[GenerateSerializer]
[Immutable]
[Alias("widemean.named-silo")]
internal sealed class NamedSiloPlacement : PlacementStrategy;

[AttributeUsage(AttributeTargets.Class)]
internal sealed class OnNamedSiloAttribute() : PlacementAttribute(new NamedSiloPlacement());

internal sealed class NamedSiloDirector : IPlacementDirector
{
    public const char Separator = '/';

    public Task<SiloAddress> OnAddActivation(PlacementStrategy strategy, PlacementTarget target, IPlacementContext context)
    {
        var silo = SiloAddress.FromParsableString(target.GrainIdentity.Key.ToString()!.Split(Separator)[0]);
        return context.GetCompatibleSilos(target).Contains(silo)
            ? Task.FromResult(silo)
            : throw new ClusterException(ClusterFault.Unavailable, $"The silo {silo.Endpoint} is not active.");
    }
}

internal static class NamedSiloGrains
{
    public static TGrain On<TGrain>(this IGrainFactory grains, SiloAddress silo)
        where TGrain : IGrainWithStringKey => grains.GetGrain<TGrain>(silo.ToParsableString());
}
