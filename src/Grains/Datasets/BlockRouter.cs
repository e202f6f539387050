using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Widemean.Contracts;
using Widemean.Grains.Compute;
using Widemean.Grains.Silos;
using Widemean.Numerics.Execution;

namespace Widemean.Grains.Datasets;

/// <summary>One block of one matrix.</summary>
internal readonly record struct BlockId(string MatrixId, int Index)
{
    public static BlockId FromKey(string key) =>
        key.Split(NamedSiloDirector.Separator) is [_, var matrixId, var index]
            ? new(matrixId, int.Parse(index, CultureInfo.InvariantCulture))
            : throw new ArgumentException("This is not the key of a block.", nameof(key));

    public string KeyOn(SiloAddress silo) =>
        string.Join(NamedSiloDirector.Separator, silo.ToParsableString(), MatrixId, Index.ToString(CultureInfo.InvariantCulture));
}

/// <summary>
/// Finds the grains of a matrix. Blocks are dealt round the silos like cards, so no silo has more than one over another;
/// when a silo joins or leaves they are dealt anew, and load from the store where they land.
/// </summary>
internal sealed class BlockRouter(IGrainFactory grains, Roster roster, BlockCache cache, BlockSpill spill)
{
    public static int Runs(MatrixShape matrix) => (matrix.Blocks + MergeTree<object>.FanIn - 1) / MergeTree<object>.FanIn;

    public IFeatureBlockGrain Grain(string matrixId, int index)
    {
        // The deal starts at a silo that depends on the matrix, or all small matrices would lie on the first.
        var silos = roster.Workers;
        var start = Convert.ToInt32(matrixId[^4..], 16);
        return grains.GetGrain<IFeatureBlockGrain>(new BlockId(matrixId, index).KeyOn(silos[(start + index) % silos.Count].Address));
    }

    /// <summary>Computes a pass on one run of <see cref="MergeTree{TResult}"/>, and merges from left to right.</summary>
    public async Task<Packet> ReduceRunAsync(string job, MatrixShape matrix, int run, Packet pass, CancellationToken cancellation)
    {
        var work = Work.Open(pass);
        var first = run * MergeTree<object>.FanIn;
        object? total = null;
        await InOrder.RunAsync(
            first,
            Math.Min(first + MergeTree<object>.FanIn, matrix.Blocks),
            () => roster.Slots,
            index => Faults.RetryAsync(() => Grain(matrix.Id, index).ComputeAsync(job, matrix, pass, cancellation), TimeSpan.MaxValue, cancellation),
            (index, result) => total = index == first ? result.Open<object>() : work.Merge(total, result.Open<object>()),
            cancellation).ConfigureAwait(false);
        return Packet.Of(total);
    }

    /// <summary>Fetches ascending rows, with at most one call to each block. Those that this silo reads from its disk lie in <paramref name="room"/>.</summary>
    public async Task<ReadOnlyMemory<double>[]> FetchAsync(MatrixShape matrix, int[] rows, RowRoom room, CancellationToken cancellation)
    {
        var values = new ReadOnlyMemory<double>[rows.Length];
        List<Range> shares = [];
        for (var start = 0; start < rows.Length;)
        {
            var found = Array.BinarySearch(rows, start, rows.Length - start, ((rows[start] / matrix.FeaturesPerBlock) + 1) * matrix.FeaturesPerBlock);
            var end = found < 0 ? ~found : found;
            if (!TryReadHere(matrix, rows.AsSpan(start..end), values.AsSpan(start..end), room))
            {
                shares.Add(start..end);
            }

            start = end;
        }

        await InOrder.RunAsync(
            0,
            shares.Count,
            () => 64,
            share => RowsAsync(matrix, rows[shares[share]]),
            (share, packet) => packet.CopyTo(values.AsSpan(shares[share]), matrix.Samples),
            cancellation).ConfigureAwait(false);
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryReadHere(MatrixShape matrix, ReadOnlySpan<int> rows, Span<ReadOnlyMemory<double>> values, RowRoom room)
    {
        var id = new BlockId(matrix.Id, rows[0] / matrix.FeaturesPerBlock);
        if (cache.Find(id) is not { } block)
        {
            var read = cache.IsFull(matrix) && spill.Has(id) ? spill.Find(id, [.. rows], room.Take(rows.Length)) : null;
            read?.CopyTo(values);
            return read is not null;
        }

        // A shared row keeps its whole block alive, which only a matrix that fits in memory can afford.
        var copies = !cache.Fits(matrix);
        for (var place = 0; place < rows.Length; place++)
        {
            values[place] = block.Row(rows[place] - (id.Index * matrix.FeaturesPerBlock));
            if (copies)
            {
                var copy = room.Take(1);
                values[place].CopyTo(copy);
                values[place] = copy;
            }
        }

        return true;
    }

    // Batch after batch asks for much the same rows, so of a small matrix a silo keeps a copy of the blocks that it needs more than a few rows of.
    private async Task<RowPacket> RowsAsync(MatrixShape matrix, int[] rows)
    {
        var id = new BlockId(matrix.Id, rows[0] / matrix.FeaturesPerBlock);
        var first = id.Index * matrix.FeaturesPerBlock;
        var count = matrix.FeaturesOf(id.Index);
        if (!cache.HasRoomForCopies(matrix) || 32 * rows.Length < count)
        {
            return await Grain(matrix.Id, id.Index).RowsAsync(matrix, rows).ConfigureAwait(false);
        }

        var whole = await Grain(matrix.Id, id.Index).RowsAsync(matrix, [.. Enumerable.Range(first, count)]).ConfigureAwait(false);
        var block = cache.Find(id) ?? new(matrix.Samples, MemoryMarshal.Cast<byte, double>(whole.Bytes).ToArray());
        cache.Add(id, block);
        return RowPacket.Sharing(Array.ConvertAll(rows, row => block.Row(row - first)));
    }
}
