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
    private readonly OrderedDictionary<string, KeptStage> _kept = [];

    public Task<Packet> ComputeAsync(string job, MatrixShape matrix, Packet part, CancellationToken cancellation) => Task.Run(
        async () =>
        {
            var batch = Work.Open(part);
            using var room = new RowRoom(matrix.Samples);
            return await RunAsync(job, batch, await blocks.FetchAsync(matrix, batch.NeededRows(), room, cancellation), cancellation);
        },
        cancellation);

    public Task KeepAsync(MatrixShape matrix, string stage, Packet part, CancellationToken cancellation)
    {
        Keep(matrix, stage, part);
        return Task.CompletedTask;
    }

    public async Task<Packet?> ComputeRangeAsync(
        string job, MatrixShape matrix, string stage, Packet? part, int first, int count, CancellationToken cancellation) =>
        Keep(matrix, stage, part) is { } kept
            ? await kept.RunAsync(
                (rows, room) => blocks.FetchAsync(matrix, rows, room, cancellation),
                (work, rows) => RunAsync(job, work.ForRange(first, count), rows, cancellation))
            : null;

    private KeptStage? Keep(MatrixShape matrix, string stage, Packet? part)
    {
        if (!_kept.Remove(stage, out var kept) && part is null)
        {
            return null;
        }

        _kept[stage] = kept ??= new(part!, new(matrix.Samples));
        if (_kept.Count > MostKept)
        {
            _kept.RemoveAt(0);
        }

        return kept;
    }

    private Task<Packet> RunAsync(string job, Work work, ReadOnlyMemory<double>[] rows, CancellationToken cancellation) =>
        pool.RunAsync(job, () => Packet.Of(work.Compute(rows, cancellation)), cancellation);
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
