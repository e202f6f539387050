using System.Text;

namespace Widemean.Formats.Reading;

/// <summary>What the first bytes of a file say about it.</summary>
internal static class Signatures
{
    public const int HeadBytes = 512;

    /// <summary>It ends in the version of the layout.</summary>
    public static ReadOnlySpan<byte> BinaryMatrix => "\0WMEAN\0\u0001"u8;

    public static Container ContainerOf(ReadOnlySpan<byte> head) => head switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] => Container.Workbook,
        [(byte)'P', (byte)'A', (byte)'R', (byte)'1', 0x15, ..] => Container.Parquet,
        [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => Container.Hdf5,
        _ => Container.Text,
    };

    /// <summary>What the file is and what to do, if it is of a kind that cannot be read.</summary>
    public static string? Unreadable(ReadOnlySpan<byte> head) => head switch
    {
        [0xd0, 0xcf, 0x11, 0xe0, ..] => "an old xls workbook, or one with a password. Save it as xlsx or TSV.",
        [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] => "packed with bzip2. Unpack it, or pipe it in with bzcat.",
        [0xfd, (byte)'7', (byte)'z', ..] => "packed with xz. Unpack it, or pipe it in with xzcat.",
        [0x28, 0xb5, 0x2f, 0xfd, ..] => "packed with zstd. Unpack it, or pipe it in with zstdcat.",
        [(byte)'X', 10, 0, 0, ..] or [(byte)'R', (byte)'D', (byte)'X', _, 10, ..] => "an R data file. Export the table with write.csv.",
        _ when head.Length > 262 && head[257..].StartsWith("ustar"u8) && head.Contains((byte)0) => "a tar archive. Unpack it first.",
        _ when head.StartsWith("<?xml"u8) => "an XML file. Download the same data as GMT, JSON or a table.",
        _ when IsWebPage(head.TrimStart(" \r\n"u8)) => "a web page, as a failed download leaves. Download the file itself.",
        _ when WideEncoding(head) is null && IsBinary(head) => "neither text, xlsx nor Parquet. Save the table as TSV or CSV.",
        _ => null,
    };

    /// <summary>UTF-16 or UTF-32, by its byte-order mark or by the zero bytes beside Latin letters.</summary>
    public static Encoding? WideEncoding(ReadOnlySpan<byte> head) => head switch
    {
        [0xff, 0xfe, 0, 0, ..] => Encoding.UTF32,
        [0xff, 0xfe, ..] or [> 0, 0, > 0, 0, > 0, 0, ..] => Encoding.Unicode,
        [0xfe, 0xff, ..] or [0, > 0, 0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static bool IsWebPage(ReadOnlySpan<byte> head) =>
        head.StartsWith("<!DOCTYPE"u8) || head.StartsWith("<!doctype"u8) || head.StartsWith("<html"u8);

    private static bool IsBinary(ReadOnlySpan<byte> head)
    {
        var controls = 0;
        foreach (var value in head)
        {
            controls += value is < 9 or (> 13 and < 26) or (> 27 and < 32) ? 1 : 0;
        }

        return controls > 4 && controls * 20 > head.Length;
    }
}
