using System.IO.Compression;

namespace Widemean.Formats.Reading;

/// <summary>
/// Unpacks gzip and notices a download that was cut short, which <see cref="GZipStream"/> takes for a normal end unless a
/// process-wide switch is set. A small member of our own follows the input; its content comes out only after a whole file.
/// </summary>
internal sealed class CheckedGzipStream(Stream packed) : ForwardStream
{
    private readonly GZipStream _unpacked = new(new JoinedStream(default, packed, PackedSeal()), CompressionMode.Decompress);
    private readonly byte[] _buffer = new byte[1 << 17];
    private ReadOnlyMemory<byte> _ready;
    private int _filled;

    private static ReadOnlySpan<byte> Seal => "\0end of input\0"u8;

    public override int Read(Span<byte> buffer)
    {
        while (_ready.IsEmpty)
        {
            // The last bytes are held back, since they may be the seal.
            var held = Math.Min(_filled, Seal.Length);
            _buffer.AsSpan(_filled - held, held).CopyTo(_buffer);
            _filled = held + _unpacked.Read(_buffer.AsSpan(held));
            if (_filled == held)
            {
                return _buffer.AsSpan(0, held).SequenceEqual(Seal) ? 0 : throw new InvalidDataException("The gzip data stop early.");
            }

            _ready = _buffer.AsMemory(0, Math.Max(0, _filled - Seal.Length));
        }

        return Take(ref _ready, buffer);
    }

    protected override void Dispose(bool disposing)
    {
        _unpacked.Dispose();
        base.Dispose(disposing);
    }

    private static byte[] PackedSeal()
    {
        var member = new MemoryStream();
        using (var packer = new GZipStream(member, CompressionLevel.Fastest))
        {
            packer.Write(Seal);
        }

        return member.ToArray();
    }
}
