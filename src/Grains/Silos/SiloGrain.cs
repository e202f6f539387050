using Widemean.Contracts;
using Widemean.Grains.Compute;
using Widemean.Grains.Datasets;

namespace Widemean.Grains.Silos;

[GrainType("silo")]
[OnNamedSilo]
internal sealed class SiloGrain(Roster roster, BlockCache blocks, BlockSpill spill, ComputePool pool) : Grain, ISiloGrain
{
    public Task<SiloInfo> DescribeAsync() => Task.FromResult(
        new SiloInfo(roster.Self.Address.Endpoint.ToString(), Roster.Build, roster.Self.Threads, blocks.Count, blocks.Bytes, pool.Computed, roster.Started));

    public Task ForgetAsync(string matrixId)
    {
        blocks.RemoveMatrix(matrixId);
        spill.RemoveMatrix(matrixId);
        return Task.CompletedTask;
    }
}
