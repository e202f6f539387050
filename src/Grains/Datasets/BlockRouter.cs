using System.Globalization;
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

    public string KeyOn(SiloAddress silo) => string.Join(NamedSiloDirector.Separator, silo.ToParsableString(), MatrixId, Index.ToString(CultureInfo.InvariantCulture));
}

/// <summary>
/// Finds the grains of a matrix. Blocks are dealt round the silos like cards, so no silo has more than one over another;
/// when a silo joins or leaves they are dealt anew, and load from the store where they land.
/// </summary>
internal sealed class BlockRouter(IGrainFactory grains, Roster roster)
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

    /// <summary>Fetches ascending rows, with one call to each block that has any.</summary>
    public async Task<ReadOnlyMemory<double>[]> FetchAsync(MatrixShape matrix, int[] rows, CancellationToken cancellation)
    {
        List<Range> shares = [];
        for (var start = 0; start < rows.Length;)
        {
            var found = Array.BinarySearch(rows, start, rows.Length - start, ((rows[start] / matrix.FeaturesPerBlock) + 1) * matrix.FeaturesPerBlock);
            var end = found < 0 ? ~found : found;
            shares.Add(start..end);
            start = end;
        }

        var values = new ReadOnlyMemory<double>[rows.Length];
        await InOrder.RunAsync(
            0,
            shares.Count,
            () => 64,
            share => Grain(matrix.Id, rows[shares[share].Start] / matrix.FeaturesPerBlock).RowsAsync(matrix, rows[shares[share]]),
            (share, packet) => packet.CopyTo(values.AsSpan(shares[share]), matrix.Samples),
            cancellation).ConfigureAwait(false);
        return values;
    }
}
