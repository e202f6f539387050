using System.Runtime.InteropServices;
using Orleans.Concurrency;
using Widemean.Contracts;
using Widemean.Grains.Compute;
using Widemean.Grains.Silos;
using Widemean.Grains.Storage;
using Widemean.Numerics.Data;

namespace Widemean.Grains.Datasets;

/// <summary>Its values lie in the silo's <see cref="BlockCache"/>, which may drop them; they then come from the store again.</summary>
[GrainType("feature-block")]
[Reentrant]
[OnNamedSilo]
internal sealed class FeatureBlockGrain(IStore store, BlockCache cache, BlockSpill spill, ComputePool pool) : Grain, IFeatureBlockGrain
{
    private BlockId _id;
    private Task _spilling = Task.CompletedTask;

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        _id = BlockId.FromKey(this.GetPrimaryKeyString());
        return Task.CompletedTask;
    }

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        cache.Remove(_id);
        return Task.CompletedTask;
    }

    public async Task StoreAsync(int samples, byte[] values)
    {
        await store.WriteAsync(Keys.Block(_id.MatrixId, _id.Index), values);
        cache.Add(_id, new(samples, MemoryMarshal.Cast<byte, double>(values).ToArray()));
    }

    public async Task<Packet> ComputeAsync(string job, MatrixShape matrix, Packet pass, CancellationToken cancellation)
    {
        // A pass over more blocks than the memory holds would push each out just before its turn.
        if (cache.Find(_id) is null && cache.IsFull(matrix) && spill.Has(_id) && await pool.RunAsync(job, FromDisk, cancellation) is { } result)
        {
            return result;
        }

        return await cache.UseAsync(matrix, _id.Index, block => pool.RunAsync(job, () => Compute(block), cancellation));

        Packet Compute(FeatureBlock block) => Packet.Of(Work.Open(pass).Compute(block, _id.Index * matrix.FeaturesPerBlock, cancellation));

        Packet? FromDisk()
        {
            using var lent = spill.Lend(_id, matrix.FeaturesOf(_id.Index));
            return lent is null ? null : Compute(lent.Block);
        }
    }

    public async Task<RowPacket> RowsAsync(MatrixShape matrix, int[] rows)
    {
        if (cache.Find(_id) is null && cache.IsFull(matrix))
        {
            if (_spilling.IsCompleted)
            {
                _spilling = spill.Wants(matrix, _id.Index)
                    ? cache.UseAsync(matrix, _id.Index, block => Task.Run(() => spill.Add(matrix, _id.Index, block)))
                    : Task.CompletedTask;
            }

            await _spilling;
            if (await Task.Run(() => spill.Find(_id, rows)) is { } values)
            {
                return RowPacket.Sharing(values);
            }
        }

        return await cache.UseAsync(matrix, _id.Index, block => Task.FromResult(Pick(matrix, block, rows)));
    }

    private RowPacket Pick(MatrixShape matrix, FeatureBlock block, int[] rows)
    {
        var first = _id.Index * matrix.FeaturesPerBlock;
        var values = Array.ConvertAll(rows, row => block.Row(row - first));

        // A shared row keeps its whole block alive, which only a matrix that fits in memory can afford.
        return cache.Fits(matrix) ? RowPacket.Sharing(values) : RowPacket.Copying(values);
    }
}
