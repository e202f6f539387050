using Microsoft.Extensions.Logging;
using Widemean.Contracts;
using Widemean.Numerics.Data;
using Widemean.Shared;

namespace Widemean.Grains.Datasets;

/// <summary>
/// The blocks on one silo's own disk. Every batch of gene sets wants a few rows of nearly every block, so no order of the batches keeps
/// the right blocks in memory; but here a row can be read without its block. Over the budget, the matrix used longest ago leaves.
/// </summary>
internal sealed class BlockSpill : IDisposable
{
    private readonly Lock _lock = new();
    private readonly OrderedDictionary<string, Spilled> _byLastUse = [];
    private readonly long _budget;
    private readonly ILogger _logger;

    public BlockSpill(NodeOptions options, ClusterMetrics metrics, ILogger<BlockSpill> logger)
    {
        _budget = options.BlockDiskBytes;
        _logger = logger;
        metrics.Gauge("widemean.blocks.disk", "By", "The size of the blocks in temporary files.", () => Bytes);
    }

    private long Bytes
    {
        get
        {
            lock (_lock)
            {
                return _byLastUse.Values.Sum(spilled => spilled.Bytes);
            }
        }
    }

    /// <summary>Whether the block is not here, and could be.</summary>
    public bool Wants(MatrixShape matrix, int index)
    {
        lock (_lock)
        {
            return HasRoom(matrix, index);
        }
    }

    /// <summary>Writes the block, and tells whether that worked. A disk that fails costs only speed.</summary>
    public bool Add(MatrixShape matrix, int index, FeatureBlock block)
    {
        if (Reserve(matrix, index) is not { } spilled || !Try(spilled, file => file.Write(index, block)))
        {
            return false;
        }

        lock (_lock)
        {
            return spilled.Blocks.Add(index);
        }
    }

    public bool Has(BlockId id) => Holder(id) is not null;

    /// <summary>Ascending rows of one block, in <paramref name="room"/> if there is any; or null if it is not here.</summary>
    public ReadOnlyMemory<double>[]? Find(BlockId id, int[] rows, Memory<double> room = default)
    {
        var values = new ReadOnlyMemory<double>[rows.Length];
        return Holder(id) is { } spilled && Try(spilled, file => file.ReadRows(rows, values, room)) ? values : null;
    }

    /// <summary>A whole block; or null if it is not here.</summary>
    public LentBlock? Lend(BlockId id, int features)
    {
        LentBlock? block = null;
        return Holder(id) is { } spilled && Try(spilled, file => block = file.Lend(id.Index, features)) ? block : null;
    }

    public void RemoveMatrix(string matrixId)
    {
        lock (_lock)
        {
            if (_byLastUse.Remove(matrixId, out var spilled) && spilled.File.IsValueCreated)
            {
                spilled.File.Value.Dispose();
            }
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _byLastUse.Keys.ToList().ForEach(RemoveMatrix);
        }
    }

    private Spilled? Holder(BlockId id)
    {
        lock (_lock)
        {
            if (!_byLastUse.TryGetValue(id.MatrixId, out var spilled) || !spilled.Blocks.Contains(id.Index))
            {
                return null;
            }

            _byLastUse.Remove(id.MatrixId);
            return _byLastUse[id.MatrixId] = spilled;
        }
    }

    private bool HasRoom(MatrixShape matrix, int index) =>
        _byLastUse.GetValueOrDefault(matrix.Id) is var spilled
        && spilled is not { HasFailed: true } && spilled?.Blocks.Contains(index) != true && (spilled?.Bytes ?? 0) + matrix.BlockBytes <= _budget;

    private Spilled? Reserve(MatrixShape matrix, int index)
    {
        lock (_lock)
        {
            // Other blocks may have taken the room while this one was loading.
            if (!HasRoom(matrix, index))
            {
                return null;
            }

            _byLastUse.Remove(matrix.Id, out var spilled);
            _byLastUse[matrix.Id] = spilled ??= new(matrix);
            spilled.Bytes += matrix.BlockBytes;
            while (Bytes > _budget && _byLastUse.Count > 1)
            {
                RemoveMatrix(_byLastUse.GetAt(0).Key);
            }

            return spilled;
        }
    }

    private bool Try(Spilled spilled, Action<BlockFile> use)
    {
        try
        {
            use(spilled.File.Value);
            return true;
        }
        catch (ObjectDisposedException)
        {
            // The matrix has just left.
            return false;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            if (!spilled.HasFailed)
            {
                _logger.ChoreFailed("keep blocks in a temporary file, so a screen reloads them from the store", fault.Message);
            }

            spilled.HasFailed = true;
            return false;
        }
    }

    private sealed class Spilled(MatrixShape matrix)
    {
        public Lazy<BlockFile> File { get; } = new(() => new(matrix.Samples, matrix.FeaturesPerBlock));

        public HashSet<int> Blocks { get; } = [];

        public long Bytes { get; set; }

        public bool HasFailed { get; set; }
    }
}
