using Orleans.Concurrency;
using Widemean.Contracts;
using Widemean.Grains.Datasets;
using Widemean.Grains.Silos;

namespace Widemean.Grains.Compute;

// These grains have no state, so each call leaves the grain's single-threaded scheduler at once.

[GrainType("set-batch")]
[Reentrant]
[OnNamedSilo]
internal sealed class SetBatchGrain(BlockRouter blocks, ComputePool pool) : Grain, ISetBatchGrain
{
    public Task<Packet> ComputeAsync(string job, MatrixShape matrix, Packet part, CancellationToken cancellation) => Task.Run(
        async () =>
        {
            var batch = Work.Open(part);
            var rows = await blocks.FetchAsync(matrix, batch.NeededRows(), cancellation);
            return await pool.RunAsync(job, () => Packet.Of(batch.Compute(rows, cancellation)), cancellation);
        },
        cancellation);
}

[GrainType("replicate")]
[Reentrant]
[OnNamedSilo]
internal sealed class ReplicateGrain(ComputePool pool) : Grain, IReplicateGrain
{
    public Task<Packet> ComputeAsync(string job, Packet part, CancellationToken cancellation) =>
        pool.RunAsync(job, () => Packet.Of(Work.Open(part).Compute([], cancellation)), cancellation);
}

[GrainType("merge")]
[Reentrant]
[OnNamedSilo]
internal sealed class MergeGrain(BlockRouter blocks) : Grain, IMergeGrain
{
    public Task<Packet> ReduceAsync(string job, MatrixShape matrix, int run, Packet pass, CancellationToken cancellation) =>
        Task.Run(() => blocks.ReduceRunAsync(job, matrix, run, pass, cancellation), cancellation);
}
