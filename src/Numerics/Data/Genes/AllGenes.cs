using System.Buffers;
using System.Runtime.CompilerServices;
using Widemean.Numerics.Data;
using Widemean.Numerics.Identifiers;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Genes;

/// <summary>An index of every id of some rows. Each gene stands where its first row does, and is made of its rows that were not dropped.</summary>
internal sealed class AllGenes : GeneIndex
{
    private readonly Dictionary<string, int> _genes;
    private readonly IdBridge? _bridge;
    private readonly List<string> _names = [];
    private readonly NamedRows _rows;

    // A row is here a place among the named ones.
    private readonly int[] _firstRows;
    private readonly int[] _nextRows;
    private readonly int[] _genesOfRows;
    private readonly bool[] _usable;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AllGenes(MatrixInfo matrix, SetOptions options, MatrixPreparation preparation, NamedRows named, IdBridge? bridge = null)
        : base(preparation, options, matrix.SampleNames.Count)
    {
        var (rows, statuses) = (named.Ids.Count, named.Statuses);
        UnmappedRows = matrix.FeatureIds.Count - rows;
        _bridge = bridge;
        _rows = named;
        _genes = new(rows, Comparer);
        _firstRows = new int[rows];
        _nextRows = new int[rows];
        _genesOfRows = new int[rows];
        _usable = new bool[rows];
        var lastRows = new int[rows];
        var repeated = new bool[rows];
        for (var row = 0; row < rows; row++)
        {
            var name = named.Ids[row];
            if (options.Chip is not null && !options.Chip.TryGetValue(name, out name))
            {
                UnmappedRows++;
                _genesOfRows[row] = None;
                continue;
            }

            name = bridge is null ? name : bridge.GeneOfId(name);
            var gene = _names.Count;
            if (_genes.TryAdd(name, gene))
            {
                _names.Add(name);
                _firstRows[gene] = None;
            }
            else if (!repeated[gene = _genes[name]])
            {
                repeated[gene] = true;
                Repeated.Add(_names[gene]);
            }

            _genesOfRows[row] = gene;
            if (statuses[row] is RowStatus.Usable or RowStatus.Constant && (_firstRows[gene] == None || options.Collapse != Collapse.First))
            {
                ref var link = ref _firstRows[gene] == None ? ref _firstRows[gene] : ref _nextRows[lastRows[gene]];
                link = row;
                lastRows[gene] = row;
                _nextRows[row] = None;
                _usable[gene] |= statuses[row] == RowStatus.Usable;
            }
        }
    }

    public override IReadOnlyList<string> Names => _names;

    public override IEnumerable<string> NamesAtHand => _names;

    public override int UsableGenes => _usable.AsSpan().Count(true);

    public override int[]? OnlyRows => _rows.Rows;

    public override bool IsUsable(int gene) => _usable[gene];

    public override int GeneOfRow(int row) => _rows.PlaceOf(row) is >= 0 and var place ? _genesOfRows[place] : None;

    public override IEnumerable<int> CollapsedGenes() =>
        Repeated.Select(name => _genes[name]).Where(gene => _usable[gene] && _nextRows[_firstRows[gene]] != None).Order();

    public override int[] RowsOutsideSingleGenes() => Repeated.Count + UnmappedRows == 0 ? [] : _rows.RowsAt(
    [
        .. Enumerable.Range(0, _nextRows.Length).Where(row =>
            _rows.Statuses[row] == RowStatus.Usable && (_genesOfRows[row] == None || _firstRows[_genesOfRows[row]] != row || _nextRows[row] != None)),
    ]);

    /// <summary>The rows of the matrix that a gene is made of.</summary>
    public int[] RowsOf(int gene)
    {
        List<int> places = [];
        for (var row = _firstRows[gene]; row != None; row = _nextRows[row])
        {
            places.Add(row);
        }

        return _rows.RowsAt([.. places]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override GenePanel Panel(IReadOnlyList<int[]> sets)
    {
        // Each table first marks what is needed, then gives its place in the panel.
        var genePlaces = ArrayPool<int>.Shared.Rent(Names.Count);
        var rowPlaces = ArrayPool<int>.Shared.Rent(_nextRows.Length);
        Array.Clear(genePlaces);
        Array.Clear(rowPlaces);
        foreach (var set in sets)
        {
            foreach (var gene in set)
            {
                genePlaces[gene] = 1;
            }
        }

        var genes = Number(genePlaces.AsSpan(0, Names.Count));
        var starts = new int[genes.Length + 1];
        for (var gene = 0; gene < genes.Length; gene++)
        {
            starts[gene + 1] = starts[gene];
            for (var row = _firstRows[genes[gene]]; row != None; row = _nextRows[row])
            {
                rowPlaces[row] = 1;
                starts[gene + 1]++;
            }
        }

        var rows = Number(rowPlaces.AsSpan(0, _nextRows.Length));
        var sources = new int[starts[^1]];
        var next = 0;
        foreach (var gene in genes)
        {
            for (var row = _firstRows[gene]; row != None; row = _nextRows[row])
            {
                sources[next++] = rowPlaces[row];
            }
        }

        var panel = PanelOf(_rows.RowsAt(rows), starts, sources, [.. sets.Select(set => Translate(set, genePlaces))]);
        ArrayPool<int>.Shared.Return(genePlaces);
        ArrayPool<int>.Shared.Return(rowPlaces);
        return panel;
    }

    protected override int Find(string? member) =>
        (_bridge is null ? member ?? "" : _bridge.GeneOfMember(member ?? "")) is { } name && _genes.TryGetValue(name, out var gene) ? gene : None;

    // Gives the marked items, and replaces each mark with the item's place among them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Number(Span<int> marks)
    {
        var marked = new int[marks.Count(1)];
        for (int item = 0, count = 0; count < marked.Length; item++)
        {
            var mark = marks[item];
            marked[count] = item;
            marks[item] = count;
            count += mark;
        }

        return marked;
    }
}
