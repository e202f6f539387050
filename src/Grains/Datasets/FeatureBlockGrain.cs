using System.Runtime.InteropServices;
using Orleans.Concurrency;
using Widemean.Contracts;
using Widemean.Grains.Compute;
using Widemean.Grains.Silos;
using Widemean.Grains.Storage;

namespace Widemean.Grains.Datasets;

/// <summary>Its values lie in the silo's <see cref="BlockCache"/>, which may drop them; they then come from the store again.</summary>
[GrainType("feature-block")]
[Reentrant]
[OnNamedSilo]
internal sealed class FeatureBlockGrain(IStore store, BlockCache cache, ComputePool pool) : Grain, IFeatureBlockGrain
{
    private BlockId _id;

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

    public Task<Packet> ComputeAsync(string job, MatrixShape matrix, Packet pass, CancellationToken cancellation) => cache.UseAsync(
        matrix,
        _id.Index,
        block => pool.RunAsync(job, () => Packet.Of(Work.Open(pass).Compute(block, _id.Index * matrix.FeaturesPerBlock, cancellation)), cancellation));

    public Task<RowPacket> RowsAsync(MatrixShape matrix, int[] rows) => cache.UseAsync(matrix, _id.Index, block =>
    {
        var first = _id.Index * matrix.FeaturesPerBlock;
        var values = Array.ConvertAll(rows, row => block.Row(row - first));

        // A shared row keeps its whole block alive, which only a matrix that fits in memory can afford.
        return Task.FromResult(cache.Fits(matrix) ? RowPacket.Sharing(values) : RowPacket.Copying(values));
    });
}
