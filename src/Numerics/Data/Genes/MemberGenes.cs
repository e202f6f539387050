using System.Collections;
using System.Runtime.CompilerServices;
using Widemean.Numerics.Data;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Genes;

/// <summary>
/// The genes of a long matrix, as <see cref="AllGenes"/> would number them. It holds only the ids that a search for the sets' members found,
/// and those that are alike; every other row is a gene of its own.
/// </summary>
internal sealed class MemberGenes : GeneIndex
{
    private readonly GeneNumbering _numbering;
    private readonly FoundNames _names;
    private readonly Dictionary<string, int> _genes;
    private readonly RowStatuses _statuses;
    private readonly AllGenes _alike;

    // Ascending: the number here of each gene of the alike rows.
    private readonly int[] _genesOfAlike;

    public MemberGenes(
        MatrixInfo matrix, FoundIds found, FoundIds alike, GeneNumbering numbering, SetOptions options, MatrixPreparation preparation, RowStatuses statuses)
        : base(preparation, options, matrix.SampleNames.Count)
    {
        var firsts = found.Rows.Zip(found.Ids).Where(row => numbering.IsFirst(row.First)).ToList();
        _numbering = numbering;
        _statuses = statuses;
        _names = new(matrix.FeatureIds, numbering, [.. firsts.Select(row => numbering.GeneOf(row.First))], [.. firsts.Select(row => row.Second)]);
        _genes = _names.Ids.Zip(_names.Genes).ToDictionary(Comparer);
        _alike = new(matrix, options, preparation, NamedRows.Of(alike, statuses));
        _genesOfAlike = [.. alike.Rows.Where(numbering.IsFirst).Select(numbering.GeneOf)];
        Repeated.AddRange(_alike.Repeated);
        UsableGenes = statuses.Census.Count(RowStatus.Usable) - alike.Rows.Count(statuses.IsUsable) + _alike.UsableGenes;
    }

    public override IReadOnlyList<string> Names => _names;

    public override IEnumerable<string> NamesAtHand => _names.Ids;

    public override int UsableGenes { get; }

    public override bool IsUsable(int gene) =>
        Array.BinarySearch(_genesOfAlike, gene) is >= 0 and var alike ? _alike.IsUsable(alike) : _statuses.IsUsable(_numbering.FirstRow(gene));

    public override int GeneOfRow(int row) => _numbering.GeneOf(row);

    public override IEnumerable<int> CollapsedGenes() => _alike.CollapsedGenes().Select(alike => _genesOfAlike[alike]);

    public override int[] RowsOutsideSingleGenes() => _alike.RowsOutsideSingleGenes();

    public override GenePanel Panel(IReadOnlyList<int[]> sets)
    {
        var (genes, genePlaces) = Number([.. sets.SelectMany(set => set)], Names.Count);
        List<int> starts = new(genes.Length + 1) { 0 }, sources = new(genes.Length);
        foreach (var gene in genes)
        {
            sources.AddRange(Array.BinarySearch(_genesOfAlike, gene) is >= 0 and var alike ? _alike.RowsOf(alike).AsSpan() : [_numbering.FirstRow(gene)]);
            starts.Add(sources.Count);
        }

        var (rows, rowPlaces) = Number([.. sources], Preparation.Features);
        int[][] members = [.. sets.Select(set => Array.ConvertAll(set, gene => genePlaces[gene]))];
        return PanelOf(rows, [.. starts], [.. sources.Select(row => rowPlaces[row])], members);
    }

    protected override int Find(string? member) => _genes.GetValueOrDefault(member ?? "", None);

    // The distinct items, ascending, and the place of each among them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] Distinct, Dictionary<int, int> Places) Number(int[] items, int bound)
    {
        OrderStatistics.SortBelow(items, bound);
        var places = new Dictionary<int, int>(items.Length);
        foreach (var item in items)
        {
            if (places.TryAdd(item, places.Count))
            {
                items[places.Count - 1] = item;
            }
        }

        return (items[..places.Count], places);
    }

    private sealed record FoundNames(IReadOnlyList<string> OfRows, GeneNumbering Numbering, int[] Genes, string[] Ids) : IReadOnlyList<string>
    {
        public int Count => Numbering.Genes;

        public string this[int gene] => Array.BinarySearch(Genes, gene) is >= 0 and var place ? Ids[place] : OfRows[Numbering.FirstRow(gene)];

        public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, Count).Select(gene => this[gene]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
