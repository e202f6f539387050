using Orleans.Concurrency;
using Widemean.Contracts;
using Widemean.Grains.Datasets;
using Widemean.Grains.Silos;

namespace Widemean.Grains.Compute;

// These grains keep nothing that they cannot be sent again, and each call leaves the grain's single-threaded scheduler at once.

[GrainType("set-batch")]
[Reentrant]
[OnNamedSilo]
internal sealed class SetBatchGrain(BlockRouter blocks, ComputePool pool) : Grain, ISetBatchGrain
{
    private const int MostKept = 8;

    // The one used longest ago comes first.
    private readonly OrderedDictionary<string, Lazy<Work>> _kept = [];

    public Task<Packet> ComputeAsync(string job, MatrixShape matrix, Packet part, CancellationToken cancellation) =>
        RunAsync(job, matrix, () => Work.Open(part), cancellation);

    public async Task<Packet?> ComputeRangeAsync(
        string job, MatrixShape matrix, string stage, Packet? part, int first, int count, CancellationToken cancellation)
    {
        if (!_kept.Remove(stage, out var work) && part is null)
        {
            return null;
        }

        _kept[stage] = work ??= new(() => Work.Open(part!));
        if (_kept.Count > MostKept)
        {
            _kept.RemoveAt(0);
        }

        return await RunAsync(job, matrix, () => work.Value.ForRange(first, count), cancellation);
    }

    private Task<Packet> RunAsync(string job, MatrixShape matrix, Func<Work> open, CancellationToken cancellation) => Task.Run(
        async () =>
        {
            var batch = open();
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
