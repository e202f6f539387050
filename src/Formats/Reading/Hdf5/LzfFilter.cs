using PureHDF.Filters;

namespace Widemean.Formats.Reading;

/// <summary>Unpacks h5py's LZF, which is not built into PureHDF. The format has only two kinds of token: a run of bytes, and a copy of earlier ones.</summary>
internal sealed class LzfFilter : IH5Filter
{
    private const int LongestRun = 32;
    private const int LongCopy = 7;

    public ushort FilterId => 32000;

    public string Name => "lzf";

    public Memory<byte> Filter(FilterInfo info)
    {
        var packed = info.Buffer.Span;

        // h5py stores a chunk that LZF would not shrink as it is, and the library may still pass it here.
        if (packed.Length == info.ChunkSize)
        {
            return packed.ToArray();
        }

        var unpacked = new byte[info.ChunkSize];
        var filled = 0;
        for (var next = 0; next < packed.Length;)
        {
            int token = packed[next++];
            if (token < LongestRun)
            {
                packed.Slice(next, token + 1).CopyTo(unpacked.AsSpan(filled));
                next += token + 1;
                filled += token + 1;
                continue;
            }

            var length = (token >> 5) + 2 + (token >> 5 == LongCopy ? packed[next++] : 0);
            var distance = ((token % LongestRun) << 8) + packed[next++] + 1;
            for (var end = filled + length; filled < end; filled++)
            {
                unpacked[filled] = unpacked[filled - distance];
            }
        }

        return unpacked.AsMemory(0, filled);
    }

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
        throw new NotSupportedException("This filter only unpacks.");
}
