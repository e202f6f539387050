using System.Collections;
using System.Runtime.CompilerServices;
using Widemean.Numerics.Data;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Genes;

/// <summary>An index of a long matrix whose every row is a gene of its own. It holds only the ids that a search for the sets' members found.</summary>
internal sealed class MemberGenes : GeneIndex
{
    private readonly FoundNames _names;
    private readonly Dictionary<string, int> _rows;
    private readonly RowStatuses _statuses;

    public MemberGenes(MatrixInfo matrix, List<FoundIds> found, SetOptions options, MatrixPreparation preparation, RowStatuses statuses)
        : base(preparation, options, matrix.SampleNames.Count)
    {
        _names = new(matrix.FeatureIds, [.. found.SelectMany(page => page.Rows)], [.. found.SelectMany(page => page.Ids)]);
        _rows = new(_names.Ids.Length, Comparer);
        for (var place = 0; place < _names.Ids.Length; place++)
        {
            _rows[_names.Ids[place]] = _names.Rows[place];
        }

        _statuses = statuses;
    }

    public override IReadOnlyList<string> Names => _names;

    public override IEnumerable<string> NamesAtHand => _names.Ids;

    public override int UsableGenes => _statuses.Census.Count(RowStatus.Usable);

    /// <summary>Whether the ids lie in pages, and each meets a member only by its own spelling.</summary>
    public static bool Serves(MatrixInfo matrix, SetOptions options) =>
        matrix.FeatureIds is PagedIds { Survey.Repeated.Count: 0 } && options is { Chip: null, IgnoreCase: false, Aliases: false };

    /// <summary>The search that the index needs. A description may turn out to be a member.</summary>
    public static IdSearch SearchFor(IReadOnlyList<GeneSet> sets, MatrixInfo matrix) =>
        IdSearch.For([.. SetOverlap.Members(sets), .. sets.Select(set => set.Description ?? ""), ""], matrix.FeatureIds.Count);

    public override bool IsUsable(int gene) => _statuses.IsUsable(gene);

    public override int GeneOfRow(int row) => row;

    public override IEnumerable<int> CollapsedGenes() => [];

    public override int[] RowsOutsideSingleGenes() => [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override GenePanel Panel(IReadOnlyList<int[]> sets)
    {
        int[] members = [.. sets.SelectMany(set => set)];
        OrderStatistics.SortBelow(members, Names.Count);
        var places = new Dictionary<int, int>(members.Length);
        foreach (var row in members)
        {
            if (places.TryAdd(row, places.Count))
            {
                members[places.Count - 1] = row;
            }
        }

        int[] starts = [.. Enumerable.Range(0, places.Count + 1)];
        return PanelOf(members[..places.Count], starts, starts[..^1], [.. sets.Select(set => Array.ConvertAll(set, row => places[row]))]);
    }

    protected override int Find(string? member) => _rows.GetValueOrDefault(member ?? "", None);

    private sealed record FoundNames(IReadOnlyList<string> All, int[] Rows, string[] Ids) : IReadOnlyList<string>
    {
        public int Count => All.Count;

        public string this[int row] => Array.BinarySearch(Rows, row) is >= 0 and var place ? Ids[place] : All[row];

        public IEnumerator<string> GetEnumerator() => All.GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
