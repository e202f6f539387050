using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>
/// A matrix as the Python and R clients hand it over: a signature, the numbers of features and samples (32 bits each), the samples' names
/// and the features' ids (UTF-8, each ended by a zero byte), then the rows as doubles. Numbers are little-endian, as on every platform we ship.
/// </summary>
internal sealed class BinaryRows : IRowSource
{
    private readonly InputFile _file;
    private readonly Stream _content;
    private readonly List<string> _samples;
    private readonly List<string> _ids;
    private int _next;

    private BinaryRows(InputFile file)
    {
        _file = file;
        _content = file.OpenBinary();
        var head = new byte[Signatures.BinaryMatrix.Length + (2 * sizeof(uint))];
        Fill(head);
        var features = BinaryPrimitives.ReadUInt32LittleEndian(head.AsSpan(^8));
        var samples = BinaryPrimitives.ReadUInt32LittleEndian(head.AsSpan(^4));
        if (features > file.Limits.Features || samples > file.Limits.Samples)
        {
            throw features > file.Limits.Features ? file.TooMany(file.Limits.Features, "feature") : file.TooMany(file.Limits.Samples, "sample");
        }

        if (sizeof(double) * (long)features * samples > file.Limits.UnpackedBytes)
        {
            throw file.TooLarge(file.Limits.UnpackedBytes);
        }

        _samples = file.Guard(() => ReadNames((int)samples));
        _ids = file.Guard(() => ReadNames((int)features));
    }

    public static MatrixSource Open(InputFile file, MatrixReadOptions options)
    {
        if (options.IdColumn is not null || options.SamplesIn == SampleLayout.Rows)
        {
            throw file.Fault(options.IdColumn is null
                ? $"its samples are its columns. Transpose it, and leave out {Setting.SamplesIn}."
                : $"its ids are the names of its rows. Leave out {Setting.IdColumn}.");
        }

        var rows = new BinaryRows(file);
        var sheet = new SheetMatch(options.Samples);
        if (sheet.BestInHeader([.. rows._samples]).Names.Count == 0 && sheet.BestInHeader([.. rows._ids.Take(file.Limits.Samples)]).Names.Count > 1)
        {
            file.Note("the sample sheet names the rows, but samples must be the columns. Transpose the matrix.");
        }

        return new("binary matrix", rows._samples, rows);
    }

    public int Read(Memory<double> values, int rows, List<string>[] texts)
    {
        var count = Math.Min(rows, _ids.Count - _next);
        var filled = values.Span[..(count * _samples.Count)];
        Fill(MemoryMarshal.AsBytes(filled));
        if (filled.IndexOfAny(double.PositiveInfinity, double.NegativeInfinity) is var place and >= 0)
        {
            var (row, sample) = Math.DivRem(place, _samples.Count);
            throw _file.Fault($"the value of {CellText.Quote(_ids[_next + row])} in {CellText.Quote(_samples[sample])} is infinite. " +
                "If it is the logarithm of zero, use the raw values.");
        }

        texts[0].AddRange(_ids.GetRange(_next, count));
        _next += count;
        return count == rows || _file.Guard(_content.ReadByte) < 0 ? count : throw _file.Fault("it holds more values than it declares.");
    }

    private List<string> ReadNames(int count)
    {
        var names = new List<string>();
        var name = new List<byte>();
        while (names.Count < count)
        {
            var next = _content.ReadByte();
            if (next < 0)
            {
                throw new EndOfStreamException();
            }

            if (next > 0 && name.Count <= _file.Limits.CellBytes)
            {
                name.Add((byte)next);
            }
            else
            {
                names.Add(_file.Memory.Hold(_file.Text.Decode(CollectionsMarshal.AsSpan(name), quoted: false, line: 1)));
                name.Clear();
            }
        }

        return names;
    }

    private void Fill(Span<byte> bytes)
    {
        try
        {
            _content.ReadExactly(bytes);
        }
        catch (Exception fault) when (fault is EndOfStreamException or InvalidDataException)
        {
            throw _file.Damaged(fault);
        }
    }
}
