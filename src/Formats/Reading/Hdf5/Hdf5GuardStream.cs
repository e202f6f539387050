using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace Widemean.Formats.Reading;

/// <summary>
/// Keeps PureHDF from following the pointers of a damaged file in circles. This stream throws at its end, before the stack is full,
/// and once a single call of the library has read the file several times over.
/// </summary>
internal sealed class Hdf5GuardStream(Stream inner) : ForwardStream
{
    private const int HeadBytes = 16;

    private long _allowance;

    public override bool CanSeek => true;

    public override long Length { get; } = inner.Length;

    public override long Position { get => inner.Position; set => inner.Position = value; }

    /// <summary>Starts the count for another call.</summary>
    public void Renew() => _allowance = (8 * Length) + (1 << 20);

    public override long Seek(long offset, SeekOrigin origin)
    {
        Spend(1);
        return inner.Seek(offset, origin);
    }

    public override int Read(Span<byte> buffer)
    {
        Spend(buffer.Length);
        inner.ReadExactly(buffer);
        if (buffer.SequenceEqual("GCOL"u8))
        {
            CheckTextHeap(inner.Position - buffer.Length);
        }

        return buffer.Length;
    }

    // The library makes room for each text of a heap before it reads it, whatever size that claims. A heap and each of its texts start with
    // 16 bytes, of which the last 8 give the size; text number 0 is the free room at the end.
    private void CheckTextHeap(long start)
    {
        var resume = inner.Position;
        var end = start + Head(start, Length - start).Size;
        for (var place = start + HeadBytes; place + HeadBytes <= end && Head(place, end - place) is { Number: > 0 } text;)
        {
            place += HeadBytes + ((text.Size + 7) / 8 * 8);
        }

        inner.Position = resume;
    }

    private (int Number, long Size) Head(long place, long room)
    {
        Span<byte> head = stackalloc byte[HeadBytes];
        Spend(head.Length);
        inner.Position = place;
        inner.ReadExactly(head);
        var number = BinaryPrimitives.ReadUInt16LittleEndian(head);
        var size = BinaryPrimitives.ReadUInt64LittleEndian(head[8..]);
        return size <= (ulong)room ? (number, (long)size) : throw new InvalidDataException("A text is larger than its heap.");
    }

    private void Spend(int bytes)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        _allowance -= bytes;
        if (_allowance < 0)
        {
            throw new InvalidDataException("The pointers of the file lead in a circle.");
        }
    }
}
