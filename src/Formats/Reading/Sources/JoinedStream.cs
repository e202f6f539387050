namespace Widemean.Formats.Reading;

/// <summary>Some bytes, a stream, and some more bytes. It puts back what was read from a pipe to tell its format.</summary>
internal sealed class JoinedStream(ReadOnlyMemory<byte> before, Stream middle, ReadOnlyMemory<byte> after = default) : ForwardStream
{
    private bool _middleEnded;

    public override int Read(Span<byte> buffer)
    {
        if (!before.IsEmpty || buffer.IsEmpty)
        {
            return Take(ref before, buffer);
        }

        var count = _middleEnded ? 0 : middle.Read(buffer);
        _middleEnded = count == 0;
        return _middleEnded ? Take(ref after, buffer) : count;
    }
}
