using System.Globalization;

namespace Widemean.Formats.Reading;

/// <summary>The most that one file may hold. Input past a limit is refused as soon as the limit is passed.</summary>
internal sealed record InputLimits
{
    public static InputLimits Matrix { get; } = new();

    /// <summary>For sample sheets, gene sets and mean files, which are held whole.</summary>
    public static InputLimits SmallFile { get; } = new() { UnpackedBytes = 1L << 30 };

    /// <summary>For CHIP, platform and GTF files, of which only the ids are held.</summary>
    public static InputLimits Annotation { get; } = new() { UnpackedBytes = 8L << 30 };

    public int Features { get; init; } = 20_000_000;

    public int Samples { get; init; } = 100_000;

    public int Columns { get; init; } = 5_000_000;

    public int Sets { get; init; } = 1_000_000;

    public int LineBytes { get; init; } = 128 << 20;

    /// <summary>Of one id, label or description.</summary>
    public int CellBytes { get; init; } = 1 << 20;

    /// <summary>Of all the text that a reader keeps in memory, such as ids and labels. A quarter of the memory is the limit if that is less.</summary>
    public long HeldBytes { get; init; } = 2L << 30;

    /// <summary>In a row; a spreadsheet may pad its export to 1,048,576 lines.</summary>
    public int BlankLines { get; init; } = 2_000_000;

    public long UnpackedBytes { get; init; } = 64L << 30;

    /// <summary>Of an xlsx file's unpacked parts, and of an xlsx or Parquet file that comes through a pipe.</summary>
    public long ContainerBytes { get; init; } = 4L << 30;

    public static string Size(long bytes) => bytes switch
    {
        >= 1L << 30 => string.Create(CultureInfo.InvariantCulture, $"{bytes / (double)(1L << 30):0.#} GiB"),
        >= 1L << 20 => string.Create(CultureInfo.InvariantCulture, $"{bytes / (double)(1L << 20):0.#} MiB"),
        _ => string.Create(CultureInfo.InvariantCulture, $"{bytes:N0} bytes"),
    };
}
