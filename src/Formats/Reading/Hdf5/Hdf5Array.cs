using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace Widemean.Formats.Reading;

/// <summary>An array of an HDF5 file, with one or two dimensions, that is read a piece at a time.</summary>
internal sealed class Hdf5Array
{
    private const int TextsAtOnce = 1 << 12;
    private const long MostChunkBytes = 256 << 20;

    private readonly Hdf5File _file;
    private readonly NativeDataset _dataset;
    private readonly string _path;
    private readonly H5DatasetAccess _access = new(ChunkCache: new LastChunk());
    private readonly bool _isBigEndian;
    private byte[] _bytes = [];

    public Hdf5Array(Hdf5File file, NativeDataset dataset, string path)
    {
        _file = file;
        _dataset = dataset;
        _path = path;
        _isBigEndian = Hdf5File.IsBigEndian(dataset);
        Shape = Array.ConvertAll(dataset.Space.Dimensions, size => checked((long)size));
        var isChunked = dataset.Layout.Class == H5DataLayoutClass.Chunked;
        Chunk = isChunked ? Array.ConvertAll(dataset.Layout.Chunks[..Shape.Length], size => checked((long)size)) : Array.ConvertAll(Shape, _ => 1L);
        if (Chunk.Aggregate((double)dataset.Type.Size, (bytes, size) => bytes * size) is not (> 0 and <= MostChunkBytes))
        {
            throw file.File.Fault($"the chunks of its array {CellText.Quote(path)} pass the limit of {InputLimits.Size(MostChunkBytes)}. Save it again.");
        }
    }

    public long[] Shape { get; }

    /// <summary>The shape of the pieces that are packed as one.</summary>
    public long[] Chunk { get; }

    public bool HoldsText => _dataset.Type.Class is H5DataTypeClass.String or H5DataTypeClass.VariableLength;

    public bool HoldsNumbers => _dataset.Type.Class is H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint or H5DataTypeClass.Enumerated;

    public long Length => Shape is [var length] ? length : throw _file.File.Fault($"its array {CellText.Quote(_path)} is not a plain list. Save it again.");

    /// <summary>Fills <paramref name="destination"/> from a list.</summary>
    public void Read(long start, Span<double> destination) => Read([(ulong)start], [(ulong)destination.Length], destination);

    /// <summary>Fills <paramref name="destination"/>, row after row, from a table.</summary>
    public void Read(long row, long column, int columns, Span<double> destination) =>
        Read([(ulong)row, (ulong)column], [(ulong)(destination.Length / columns), (ulong)columns], destination);

    public double[] ReadNumbers()
    {
        var numbers = new double[CheckedLength()];
        Read(0, numbers);
        return numbers;
    }

    /// <summary>A whole list as text, with an empty one for NaN.</summary>
    public string[] ReadTexts()
    {
        if (!HoldsText)
        {
            return Array.ConvertAll(ReadNumbers(), Spell);
        }

        var texts = new string[CheckedLength()];
        var cost = 0L;
        for (var start = 0; start < texts.Length; start += TextsAtOnce)
        {
            var count = Math.Min(TextsAtOnce, texts.Length - start);
            _file.File.Memory.CheckRoom(cost + (2L * count * _dataset.Type.Size));
            var piece = _file.Guard(() => _dataset.Read<string?[]>(_access, new HyperslabSelection((ulong)start, (ulong)count)));
            for (var index = 0; index < count; index++)
            {
                texts[start + index] = CellText.Clean(piece[index] ?? "");
                cost += MemoryBudget.CostOf(texts[start + index]);
                _file.File.Memory.CheckRoom(cost);
            }
        }

        return texts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Widen<T>(ReadOnlySpan<byte> bytes, Span<double> destination)
        where T : struct, INumber<T>
    {
        var values = MemoryMarshal.Cast<byte, T>(bytes);
        for (var index = 0; index < destination.Length; index++)
        {
            destination[index] = double.CreateTruncating(values[index]);
        }
    }

    private int CheckedLength()
    {
        var length = Length <= _file.File.Limits.Features ? (int)Length : throw _file.File.TooMany(_file.File.Limits.Features, "row");
        _file.File.Memory.CheckRoom(length * MemoryBudget.CostOf("number"));
        return length;
    }

    // The only enumeration that h5py writes is that of truth values.
    private string Spell(double value) => double.IsNaN(value) ? "" : (_dataset.Type.Class, _dataset.Type.Size) switch
    {
        (H5DataTypeClass.Enumerated, _) => value == 0 ? "False" : "True",
        (H5DataTypeClass.FloatingPoint, sizeof(float)) => ((float)value).ToString(CultureInfo.InvariantCulture),
        _ => value.ToString(CultureInfo.InvariantCulture),
    };

    private void Read(ulong[] starts, ulong[] sizes, Span<double> destination)
    {
        var type = _dataset.Type;
        if (!HoldsNumbers || type.Size is not (1 or 2 or 4 or 8))
        {
            throw _file.File.Fault($"its array {CellText.Quote(_path)} does not hold plain numbers. Save it again.");
        }

        if (destination.IsEmpty)
        {
            return;
        }

        var length = destination.Length * type.Size;
        _bytes = _bytes.Length == length ? _bytes : new byte[length];
        var isSigned = _file.Guard(() =>
        {
            _dataset.Read(_access, _bytes, new HyperslabSelection(starts.Length, starts, sizes));
            return type.Class == H5DataTypeClass.FixedPoint && type.FixedPoint.IsSigned;
        });
        Widening widen = (type.Class == H5DataTypeClass.FloatingPoint, type.Size) switch
        {
            (true, 2) => Widen<Half>,
            (true, 4) => Widen<float>,
            (true, 8) => Widen<double>,
            (_, 1) => isSigned ? Widen<sbyte> : Widen<byte>,
            (_, 2) => isSigned ? Widen<short> : Widen<ushort>,
            (_, 4) => isSigned ? Widen<int> : Widen<uint>,
            _ => isSigned ? Widen<long> : Widen<ulong>,
        };
        for (var start = 0; _isBigEndian && start < length; start += type.Size)
        {
            _bytes.AsSpan(start, type.Size).Reverse();
        }

        widen(_bytes, destination);
    }

    private delegate void Widening(ReadOnlySpan<byte> bytes, Span<double> destination);

    /// <summary>Pieces are read chunk by chunk, so only the last one is ever needed again, however large it is.</summary>
    private sealed class LastChunk : IReadingChunkCache
    {
        private ulong? _index;
        private Memory<byte> _chunk;

        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader)
        {
            if (_index != chunkIndex)
            {
                // A chunk that no filter touched comes in a buffer that the library has given back to its pool.
                _chunk = chunkReader().ToArray();
                _index = chunkIndex;
            }

            return _chunk;
        }
    }
}
