using Microsoft.Extensions.Hosting;
using Widemean.Contracts;
using Widemean.Grains.Silos;
using Widemean.Grains.Storage;

namespace Widemean.Silo;

/// <summary>Whether this silo should be sent requests.</summary>
internal sealed class Readiness(Roster roster, IStore store, IHostApplicationLifetime lifetime)
{
    public async Task<string> CheckAsync() =>
        !lifetime.ApplicationStopping.IsCancellationRequested
        && roster.Active.Contains(roster.Self.Address)
        && (await store.ListAsync(DataDirectory.IdentityFolder)).Length > 0
            ? "ready\n"
            : throw new ClusterException(ClusterFault.Unavailable, "The silo is not active, or cannot reach its data directory.");
}
