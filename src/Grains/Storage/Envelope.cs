using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace Widemean.Grains.Storage;

/// <summary>What stands before each stored value: <c>WMEAN</c>, three bytes of format version, and an XXH3 checksum of key and value.</summary>
internal static class Envelope
{
    public const int HeaderBytes = 16;

    private static ReadOnlySpan<byte> Signature => "WMEAN001"u8;

    public static byte[] HeaderOf(string key, ReadOnlySpan<byte> value)
    {
        var header = new byte[HeaderBytes];
        Signature.CopyTo(header);
        BinaryPrimitives.WriteUInt64LittleEndian(header.AsSpan(Signature.Length), Checksum(key, value));
        return header;
    }

    /// <summary>Room for the value of a stored file of this length.</summary>
    public static byte[] Allocate(string key, long storedBytes) => storedBytes >= HeaderBytes && storedBytes < Array.MaxLength
        ? GC.AllocateUninitializedArray<byte>((int)storedBytes - HeaderBytes)
        : throw new DamagedFileException(key);

    public static byte[] Check(string key, ReadOnlySpan<byte> header, byte[] value)
    {
        var isIntact = BinaryPrimitives.ReadUInt64LittleEndian(header[Signature.Length..]) == Checksum(key, value);
        if (header.StartsWith(Signature) && isIntact)
        {
            return value;
        }

        // A later format must sum differently, so an intact value under another version is a damaged version.
        var isLater = header.StartsWith("WMEAN"u8) && !header.StartsWith(Signature) && !isIntact;
        throw isLater
            ? new UnreadableFileException(key, "has a format that this release does not know; a later release wrote it.")
            : new DamagedFileException(key);
    }

    // With the key in the sum, a file that was put in another's place counts as damaged.
    private static ulong Checksum(string key, ReadOnlySpan<byte> value) =>
        XxHash3.HashToUInt64(value, (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(key)));
}
