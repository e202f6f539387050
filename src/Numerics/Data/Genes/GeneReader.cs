using System.Runtime.CompilerServices;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Genes;

/// <summary>Builds the genes of a panel from their rows.</summary>
/// <param name="panel">The panel.</param>
/// <param name="rows">The values of its rows.</param>
/// <param name="rereads">Whether genes are asked for set by set, so that shared ones are worth keeping once transformed or collapsed.</param>
internal sealed class GeneReader(GenePanel panel, ReadOnlyMemory<double>[] rows, bool rereads)
{
    private const int GenesAhead = 6;

    private readonly RowReader _reader = new(panel.Recipe);
    private int[]? _uses;
    private double[]?[]? _kept;
    private ReadOnlyMemory<double>[] _firstRows = [];
    private Matrix? _probes;

    /// <summary>Adds a gene to <paramref name="block"/>; false if it is constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AddTo(PreparedBlock block, int gene)
    {
        var first = panel.Starts[gene];
        return RowStatus.Usable == (panel.Starts[gene + 1] == first + 1 && panel.Recipe.Transform == Transform.None
            ? _reader.AddTo(block, rows[panel.Sources[first]].Span, NullMean(panel.Sources[first]))
            : block.Add(Observations(gene)));
    }

    /// <summary>Refills <paramref name="block"/> with a set's genes, and notes the position in the set of each that is usable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(PreparedBlock block, int[] genes, int[] positions)
    {
        // Looking all rows up first lets the look-ups overlap.
        var firstRows = _firstRows = _firstRows.Length >= genes.Length ? _firstRows : new ReadOnlyMemory<double>[positions.Length];
        for (var position = 0; position < genes.Length; position++)
        {
            firstRows[position] = rows[panel.Sources[panel.Starts[genes[position]]]];
        }

        block.Clear();
        for (var position = -GenesAhead; position < genes.Length; position++)
        {
            if (position + GenesAhead < genes.Length)
            {
                Movement.Prefetch(firstRows[position + GenesAhead].Span);
            }

            if (position >= 0 && AddTo(block, genes[position]))
            {
                positions[block.Count - 1] = position;
            }
        }
    }

    /// <summary>A gene's value in each sample in use, valid until the next call.</summary>
    public Span<double> Values(int gene)
    {
        var sources = panel.Sources.AsSpan(panel.Starts[gene]..panel.Starts[gene + 1]);
        var probes = _probes = _probes?.Rows >= sources.Length ? _probes : new(sources.Length, _reader.Width);
        for (var probe = 0; probe < sources.Length; probe++)
        {
            _reader.Read(rows[sources[probe]].Span, NullMean(sources[probe]), probes.Row(probe));
        }

        if (sources.Length > 1)
        {
            CollapseIntoFirst(probes, sources.Length);
        }

        return probes.Row(0);
    }

    private double NullMean(int source) => panel.NullMeans is null ? 0 : panel.NullMeans[source];

    private ReadOnlySpan<double> Observations(int gene) =>
        rereads && (_uses ??= CountUses())[gene] > 1 ? (_kept ??= new double[panel.Genes][])[gene] ??= Read(gene).ToArray() : Read(gene);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] CountUses()
    {
        var uses = new int[panel.Genes];
        foreach (var set in panel.Sets)
        {
            foreach (var gene in set)
            {
                uses[gene]++;
            }
        }

        return uses;
    }

    private Span<double> Read(int gene) => _reader.Observations(Values(gene));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CollapseIntoFirst(Matrix probes, int count)
    {
        var values = new double[count];
        for (var sample = 0; sample < probes.Columns; sample++)
        {
            for (var probe = 0; probe < count; probe++)
            {
                values[probe] = probes[probe, sample];
            }

            if (panel.Collapse != Collapse.Mean)
            {
                Array.Sort(values);
            }

            probes[0, sample] = panel.Collapse switch
            {
                Collapse.Max => values[^1],
                Collapse.Median => (values[count / 2] + values[(count - 1) / 2]) / 2,
                _ => Vectors.Sum(values) / count,
            };
        }
    }
}
