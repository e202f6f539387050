using System.Runtime.InteropServices;
using Widemean.Contracts;
using Widemean.Grains.Storage;
using Widemean.Numerics.Data;

namespace Widemean.Grains.Datasets;

/// <summary>The blocks in one silo's memory. Over the budget, the one used longest ago leaves.</summary>
internal sealed class BlockCache : IDisposable
{
    private readonly Lock _lock = new();
    private readonly Dictionary<BlockId, LinkedListNode<(BlockId Id, FeatureBlock Block)>> _held = [];
    private readonly LinkedList<(BlockId Id, FeatureBlock Block)> _byLastUse = [];
    private readonly SemaphoreSlim _loads;
    private readonly IStore _store;
    private readonly ClusterMetrics _metrics;
    private readonly long _budget;

    public BlockCache(IStore store, NodeOptions options, ClusterMetrics metrics)
    {
        _store = store;
        _metrics = metrics;
        _budget = options.BlockMemoryBytes;
        _loads = new(options.Threads + 1);
        metrics.Gauge("widemean.blocks.memory", "By", "The size of the blocks in memory.", () => Bytes);
    }

    public int Count => _held.Count;

    public long Bytes { get; private set; }

    public bool Fits(MatrixShape matrix) => matrix.Bytes <= _budget;

    /// <summary>Whether one more block of the matrix would push another out.</summary>
    public bool IsFull(MatrixShape matrix) => Bytes + matrix.BlockBytes > _budget;

    /// <summary>Whether this silo can afford copies of the blocks of a matrix that lie on other silos.</summary>
    public bool HasRoomForCopies(MatrixShape matrix) => matrix.Bytes <= _budget / 4;

    /// <summary>Hands a block to <paramref name="use"/>. Only a few blocks at a time are between the store and their use.</summary>
    public async Task<T> UseAsync<T>(MatrixShape matrix, int index, Func<FeatureBlock, Task<T>> use)
    {
        var id = new BlockId(matrix.Id, index);
        if (Find(id) is { } held)
        {
            return await use(held).ConfigureAwait(false);
        }

        await _loads.WaitAsync().ConfigureAwait(false);
        try
        {
            return await use(Find(id) ?? await LoadAsync(matrix, id).ConfigureAwait(false)).ConfigureAwait(false);
        }
        finally
        {
            _loads.Release();
        }
    }

    public void Add(BlockId id, FeatureBlock block)
    {
        lock (_lock)
        {
            Remove(id);
            _held[id] = _byLastUse.AddLast((id, block));
            Bytes += SizeOf(block);
            while (Bytes > _budget)
            {
                Remove(_byLastUse.First!.Value.Id);
            }
        }
    }

    public void Remove(BlockId id)
    {
        lock (_lock)
        {
            if (_held.Remove(id, out var node))
            {
                _byLastUse.Remove(node);
                Bytes -= SizeOf(node.Value.Block);
            }
        }
    }

    public void RemoveMatrix(string matrixId)
    {
        lock (_lock)
        {
            _held.Keys.Where(id => id.MatrixId == matrixId).ToList().ForEach(Remove);
        }
    }

    public void Dispose() => _loads.Dispose();

    private static long SizeOf(FeatureBlock block) => (long)block.Values.Length * sizeof(double);

    public FeatureBlock? Find(BlockId id)
    {
        lock (_lock)
        {
            if (!_held.TryGetValue(id, out var node))
            {
                return null;
            }

            _byLastUse.Remove(node);
            _byLastUse.AddLast(node);
            return node.Value.Block;
        }
    }

    private async Task<FeatureBlock> LoadAsync(MatrixShape matrix, BlockId id)
    {
        var key = Keys.Block(id.MatrixId, id.Index);
        byte[]? bytes;
        try
        {
            bytes = await _store.ReadAsync(key).ConfigureAwait(false);
        }
        catch (DamagedFileException fault)
        {
            throw new IOException($"{fault.Message} Upload the dataset again.", fault);
        }

        if (bytes?.LongLength != (long)matrix.FeaturesOf(id.Index) * matrix.Samples * sizeof(double))
        {
            throw new IOException($"The stored file '{key}' is missing or has the wrong size. Upload the dataset again.");
        }

        var block = new FeatureBlock(matrix.Samples, MemoryMarshal.Cast<byte, double>(bytes).ToArray());
        _metrics.BlockLoads.Add(1);
        Add(id, block);
        return block;
    }
}
