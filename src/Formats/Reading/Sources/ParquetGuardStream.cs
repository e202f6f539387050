using System.Buffers.Binary;
using System.Reflection;
using Parquet.Meta;

namespace Widemean.Formats.Reading;

/// <summary>
/// Keeps Parquet.Net from spinning on a damaged file. The library reads on at the end of a stream, and follows page sizes that
/// lead backwards; this stream throws at its end, and once it has been read several times over.
/// </summary>
internal sealed class ParquetGuardStream(Stream inner) : ForwardStream
{
    private long _allowance = 4 * inner.Length;

    public override bool CanSeek => true;

    public override long Length => inner.Length;

    public override long Position { get => inner.Position; set => inner.Position = value; }

    /// <summary>
    /// The library parses the footer from a copy, out of this stream's reach, so its parser is first tried on a guarded copy.
    /// That parser is internal; the mutation tests fail if a new version moves it.
    /// </summary>
    public void CheckFooter()
    {
        Span<byte> tail = stackalloc byte[8];
        Seek(-tail.Length, SeekOrigin.End);
        ReadExactly(tail);
        var length = BinaryPrimitives.ReadInt32LittleEndian(tail);
        var footer = tail.EndsWith("PAR1"u8) && length > 0 && length < Length ? new byte[length] : throw new InvalidDataException("The footer is missing.");
        Seek(-tail.Length - length, SeekOrigin.End);
        ReadExactly(footer);
        Position = 0;
        if (typeof(FileMetaData).GetMethod("Read", BindingFlags.Static | BindingFlags.NonPublic) is { } parse && parse.GetParameters() is [var protocol])
        {
            parse.Invoke(null, [Activator.CreateInstance(protocol.ParameterType, new ParquetGuardStream(new MemoryStream(footer)))]);
        }
    }

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override int Read(Span<byte> buffer) => buffer.IsEmpty ? 0 : Allow(inner.Read(buffer));

    public override int ReadByte()
    {
        var value = inner.ReadByte();
        Allow(value < 0 ? 0 : 1);
        return value;
    }

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) => new(Read(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));

    private int Allow(int count) => count > 0 && (_allowance -= count) >= 0 ? count : throw new EndOfStreamException();
}
