using System.Runtime.CompilerServices;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Genes;

/// <summary>All genes of a panel, prepared once for the parts that are given the same rows. They last no longer than those rows.</summary>
internal sealed class SharedGenes : IDisposable
{
    private const int GenesOfChunk = 512;

    private static readonly ConditionalWeakTable<ReadOnlyMemory<double>[], Lazy<SharedGenes>> OfRows = [];

    private readonly PreparedBlock _block;
    private readonly bool[] _usable;
    private readonly Lazy<int>[] _chunks;
    private int _claimed;

    private SharedGenes(GenePanel panel, ReadOnlyMemory<double>[] rows)
    {
        _block = new(panel.Recipe.Design, Basis.Of(panel.Recipe.Design), panel.Genes, SparePool.Instance);
        _usable = new bool[panel.Genes];
        _chunks = [.. Enumerable.Range(0, panel.Genes).Chunk(GenesOfChunk).Select(genes => new Lazy<int>(() => Prepare(panel, rows, genes)))];
    }

    /// <summary>The parts that arrive while the genes are prepared all take a share of that.</summary>
    public static SharedGenes Of(GenePanel panel, ReadOnlyMemory<double>[] rows)
    {
        var shared = OfRows.GetValue(rows, _ => new(() => new(panel, rows))).Value;
        for (int chunk; (chunk = Interlocked.Increment(ref shared._claimed) - 1) < shared._chunks.Length;)
        {
            _ = shared._chunks[chunk].Value;
        }

        Array.ForEach(shared._chunks, chunk => _ = chunk.Value);
        return shared;
    }

    /// <summary>Leaves the memory to the next stage. No part may be using these rows, or use them later.</summary>
    public static void Release(ReadOnlyMemory<double>[] rows)
    {
        if (OfRows.Remove(rows, out var shared) && shared.IsValueCreated)
        {
            shared.Value.Dispose();
        }
    }

    public void Dispose() => _block.Dispose();

    /// <summary>The usable ones of some genes, whose positions among these it notes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PreparedBlock Pick(int[] genes, int[] positions)
    {
        var count = 0;
        for (var position = 0; position < genes.Length; position++)
        {
            _block.Expect(genes[position]);
            positions[count] = position;
            count += _usable[genes[position]] ? 1 : 0;
        }

        return _block.Pick(count == genes.Length ? genes : GeneIndex.Translate(positions[..count], genes));
    }

    private int Prepare(GenePanel panel, ReadOnlyMemory<double>[] rows, int[] genes)
    {
        using var chunk = new PreparedBlock(_block.Design, Basis.Of(_block.Design), genes.Length);
        var positions = new int[genes.Length];
        new GeneReader(panel, rows, rereads: false).Fill(chunk, genes, positions);
        for (var feature = 0; feature < chunk.Count; feature++)
        {
            _block.Put(genes[positions[feature]], chunk, feature);
            _usable[genes[positions[feature]]] = true;
        }

        return chunk.Count;
    }
}
