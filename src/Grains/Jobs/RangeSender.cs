using Widemean.Contracts;
using Widemean.Grains.Silos;

namespace Widemean.Grains.Jobs;

/// <summary>Sends the ranges of one stage. The part that they share is large, so a silo gets it once, however many threads it has.</summary>
internal sealed class RangeSender(string job, MatrixShape matrix, Packet part, IGrainFactory grains)
{
    private readonly string _stage = Names.NewId();
    private readonly Dictionary<SiloAddress, Task> _deliveries = [];
    private readonly Lock _lock = new();

    public async Task<Packet> ComputeAsync(SiloAddress silo, int first, int count, CancellationToken cancellation)
    {
        var grain = grains.On<ISetBatchGrain>(silo);
        await DeliverAsync(silo, grain, cancellation);

        // A silo keeps only a few stages, so it may have dropped this one since.
        return await grain.ComputeRangeAsync(job, matrix, _stage, part: null, first, count, cancellation)
            ?? (await grain.ComputeRangeAsync(job, matrix, _stage, part, first, count, cancellation))!;
    }

    private Task DeliverAsync(SiloAddress silo, ISetBatchGrain grain, CancellationToken cancellation)
    {
        lock (_lock)
        {
            return _deliveries.GetValueOrDefault(silo) is { IsFaulted: false, IsCanceled: false } delivery
                ? delivery
                : _deliveries[silo] = grain.KeepAsync(matrix, _stage, part, cancellation);
        }
    }
}
