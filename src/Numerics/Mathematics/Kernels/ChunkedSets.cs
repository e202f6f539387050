using System.Buffers;
using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>
/// The members of sets, cut by consecutive chunks of features. Within a chunk the sets come in order of how many members they have there,
/// so that the processor foresees where each loop over them ends.
/// </summary>
internal sealed class ChunkedSets : IDisposable
{
    private const int Lengths = 32;

    private readonly int _chunkLength;
    private readonly int[] _firstPieces;
    private readonly int[] _firstPlaces;
    private readonly Piece[] _pieces;
    private readonly ushort[] _places;

    /// <summary>The members of each set must ascend.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ChunkedSets(int[][] sets, int features, ushort chunkLength)
    {
        _chunkLength = chunkLength;
        var buckets = (features + chunkLength - 1) / chunkLength * Lengths;
        _firstPieces = new int[buckets + 1];
        _firstPlaces = new int[buckets + 1];
        foreach (var members in sets)
        {
            for (int first = 0, count; first < members.Length; first += count)
            {
                var bucket = Bucket(members.AsSpan(first), out count);
                _firstPieces[bucket + 1]++;
                _firstPlaces[bucket + 1] += count;
            }
        }

        for (var bucket = 0; bucket < buckets; bucket++)
        {
            _firstPieces[bucket + 1] += _firstPieces[bucket];
            _firstPlaces[bucket + 1] += _firstPlaces[bucket];
        }

        _pieces = ArrayPool<Piece>.Shared.Rent(_firstPieces[^1]);
        _places = ArrayPool<ushort>.Shared.Rent(_firstPlaces[^1]);
        Fill(sets, [.. _firstPieces], [.. _firstPlaces]);
    }

    public ReadOnlySpan<Piece> Pieces(int chunk) => _pieces.AsSpan(_firstPieces[chunk * Lengths].._firstPieces[(chunk + 1) * Lengths]);

    /// <summary>The places in the chunk of the members of its pieces, in their order.</summary>
    public ReadOnlySpan<ushort> Places(int chunk) => _places.AsSpan(_firstPlaces[chunk * Lengths].._firstPlaces[(chunk + 1) * Lengths]);

    public void Dispose()
    {
        ArrayPool<Piece>.Shared.Return(_pieces);
        ArrayPool<ushort>.Shared.Return(_places);
    }

    // Of the piece that the members start with.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Bucket(ReadOnlySpan<int> members, out int count)
    {
        var chunk = members[0] / _chunkLength;
        var end = (chunk + 1) * _chunkLength;
        count = 1;
        while (count < members.Length && members[count] < end)
        {
            count++;
        }

        return (chunk * Lengths) + Math.Min(count, Lengths) - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int[][] sets, int[] nextPieces, int[] nextPlaces)
    {
        for (var set = 0; set < sets.Length; set++)
        {
            for (int first = 0, count; first < sets[set].Length; first += count)
            {
                var bucket = Bucket(sets[set].AsSpan(first), out count);
                var start = bucket / Lengths * _chunkLength;
                var next = nextPlaces[bucket];
                foreach (var member in sets[set].AsSpan(first, count))
                {
                    _places[next++] = (ushort)(member - start);
                }

                nextPlaces[bucket] = next;
                _pieces[nextPieces[bucket]++] = new(set, count);
            }
        }
    }

    /// <summary>A set, and how many of its members lie in a chunk.</summary>
    public readonly record struct Piece(int Set, int Members);
}
