using Orleans.Concurrency;
using Widemean.Contracts;

namespace Widemean.Grains.Silos;

[GrainType("roster")]
[StatelessWorker(1)]
[Reentrant]
internal sealed class RosterGrain(Roster roster) : Grain, IRosterGrain
{
    public Task<SiloInfo[]> DescribeAsync() => roster.DescribeAsync();
}
