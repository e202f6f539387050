using System.Runtime.InteropServices;

namespace Widemean.Contracts;

/// <summary>Rows of one block. Within a silo they point into the block; they are copied only to travel.</summary>
[GenerateSerializer]
[Immutable]
[Alias("widemean.row-packet")]
internal sealed class RowPacket
{
    [NonSerialized]
    private ReadOnlyMemory<double>[]? _rows;

    [NonSerialized]
    private byte[]? _bytes;

    [Id(0)]
    public byte[] Bytes
    {
        get => _bytes ??= Join(_rows!);
        set => _bytes = value;
    }

    public static RowPacket Sharing(ReadOnlyMemory<double>[] rows) => new() { _rows = rows };

    public static RowPacket Copying(ReadOnlyMemory<double>[] rows) => new() { _bytes = Join(rows) };

    public void CopyTo(Span<ReadOnlyMemory<double>> destination, int samples)
    {
        if (_rows is not null)
        {
            _rows.CopyTo(destination);
            return;
        }

        var values = MemoryMarshal.Cast<byte, double>(Bytes).ToArray();
        for (var row = 0; row < destination.Length; row++)
        {
            destination[row] = values.AsMemory(row * samples, samples);
        }
    }

    private static byte[] Join(ReadOnlyMemory<double>[] rows)
    {
        var rowBytes = rows[0].Length * sizeof(double);
        var bytes = GC.AllocateUninitializedArray<byte>(rows.Length * rowBytes);
        for (var row = 0; row < rows.Length; row++)
        {
            MemoryMarshal.AsBytes(rows[row].Span).CopyTo(bytes.AsSpan(row * rowBytes));
        }

        return bytes;
    }
}
