using Widemean.Contracts;
using Widemean.Formats.Reading;
using Widemean.Grains.Memory;

namespace Widemean.Silo.Http;

/// <summary>Grows an upload's reservation as its reader needs more, so an upload that stalls holds only what it has sent.</summary>
internal sealed class UploadLender(MemoryShare.Reservation reserved, CancellationToken aborted) : MemoryLender
{
    /// <summary>The reader's thread and first buffers.</summary>
    public const long OfAnyUpload = 512 << 10;

    // One being filled, and those on their way to the store.
    private const int BlocksAtOnce = 5;

    private readonly Lock _lock = new();
    private long _text;
    private long _values;
    private long _blocks;

    /// <summary>Why memory was refused. A reader may report that as a fault of the file.</summary>
    public ClusterException? Refusal { get; private set; }

    // A buffer that doubles lives beside the new one until it is copied.
    public override void LendText(long bytes) => Lend(ref _text, bytes + (bytes / 2));

    public override void LendValues(long bytes) => Lend(ref _values, bytes);

    public override void LendBlock(long bytes) => Lend(ref _blocks, Math.Min(_blocks + bytes, BlocksAtOnce * bytes));

    private void Lend(ref long part, long bytes)
    {
        lock (_lock)
        {
            part = Math.Max(part, Math.Min(bytes, long.MaxValue / 4));
            try
            {
                reserved.GrowToAsync(OfAnyUpload + _text + _values + _blocks, aborted).GetAwaiter().GetResult();
            }
            catch (ClusterException refusal)
            {
                Refusal = refusal;
                throw;
            }
        }
    }
}
