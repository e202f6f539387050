using System.Buffers;
using System.Runtime.CompilerServices;
using Widemean.Numerics.Data;
using Widemean.Numerics.Identifiers;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Genes;

/// <summary>A set with its usable genes, in the order of the matrix.</summary>
/// <param name="Set">The set as listed.</param>
/// <param name="Genes">Its usable genes.</param>
/// <param name="Listed">Its distinct members.</param>
/// <param name="Found">Those that the matrix has, usable or not.</param>
internal sealed record MatchedSet(GeneSet Set, int[] Genes, int Listed, int Found);

/// <summary>The genes of a matrix: each stands where its first row does, and is made of its rows that were not dropped.</summary>
internal sealed class GeneIndex
{
    private const int None = -1;

    private readonly Dictionary<string, int> _genes;
    private readonly IdBridge? _bridge;
    private readonly Collapse _collapse;
    private readonly RowStatus[] _statuses;
    private readonly int[] _firstRows;
    private readonly int[] _nextRows;
    private readonly int[] _genesOfRows;
    private readonly bool[] _usable;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public GeneIndex(MatrixInfo matrix, SetOptions options, MatrixPreparation preparation, RowStatus[] statuses, IdBridge? bridge = null)
    {
        var rows = matrix.FeatureIds.Count;
        Preparation = preparation;
        _bridge = bridge;
        _collapse = options.Collapse;
        _statuses = statuses;
        _genes = new(rows, options.IgnoreCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);
        _firstRows = new int[rows];
        _nextRows = new int[rows];
        _genesOfRows = new int[rows];
        _usable = new bool[rows];
        var lastRows = new int[rows];
        var repeated = new bool[rows];
        for (var row = 0; row < rows; row++)
        {
            var name = matrix.FeatureIds[row];
            if (options.Chip is not null && !options.Chip.TryGetValue(name, out name))
            {
                UnmappedRows++;
                _genesOfRows[row] = None;
                continue;
            }

            name = bridge is null ? name : bridge.GeneOfId(name);
            var gene = Names.Count;
            if (_genes.TryAdd(name, gene))
            {
                Names.Add(name);
                _firstRows[gene] = None;
            }
            else if (!repeated[gene = _genes[name]])
            {
                repeated[gene] = true;
                Repeated.Add(Names[gene]);
            }

            _genesOfRows[row] = gene;
            if (statuses[row] is RowStatus.Usable or RowStatus.Constant && (_firstRows[gene] == None || _collapse != Collapse.First))
            {
                ref var link = ref _firstRows[gene] == None ? ref _firstRows[gene] : ref _nextRows[lastRows[gene]];
                link = row;
                lastRows[gene] = row;
                _nextRows[row] = None;
                _usable[gene] |= statuses[row] == RowStatus.Usable;
            }
        }
    }

    public MatrixPreparation Preparation { get; }

    public List<string> Names { get; } = [];

    /// <summary>The genes that have several rows.</summary>
    public List<string> Repeated { get; } = [];

    /// <summary>The rows that the chip does not name.</summary>
    public int UnmappedRows { get; }

    public int UsableGenes => _usable.AsSpan().Count(true);

    public bool Has(string member) => Find(member) != None;

    public bool IsUsable(int gene) => _usable[gene];

    public int GeneOfRow(int row) => _genesOfRows[row];

    /// <summary>The usable genes that are made of several rows.</summary>
    public IEnumerable<int> CollapsedGenes() =>
        Repeated.Select(name => _genes[name]).Where(gene => _usable[gene] && _nextRows[_firstRows[gene]] != None).Order();

    /// <summary>The usable rows that are not a whole gene each.</summary>
    public int[] RowsOutsideSingleGenes() => Repeated.Count + UnmappedRows == 0 ? [] :
    [
        .. Enumerable.Range(0, _statuses.Length).Where(row =>
            _statuses[row] == RowStatus.Usable && (_genesOfRows[row] == None || _firstRows[_genesOfRows[row]] != row || _nextRows[row] != None)),
    ];

    /// <summary>Finds the genes of each set.</summary>
    public MatchedSet[] Match(IReadOnlyList<GeneSet> sets, int threads)
    {
        // The sets of a file share one list of words, each of which is looked up once.
        var genesOfWords = new Dictionary<List<string>, int[]>(ReferenceEqualityComparer.Instance);
        foreach (var set in sets)
        {
            if (set.Members is WordList { Words: var words } && !genesOfWords.ContainsKey(words))
            {
                var genes = genesOfWords[words] = new int[words.Count];
                Parallel.For(0, words.Count, new() { MaxDegreeOfParallelism = threads }, word => genes[word] = Find(words[word]));
            }
        }

        var matched = new MatchedSet[sets.Count];
        Parallel.For(0, matched.Length, new() { MaxDegreeOfParallelism = threads }, set => matched[set] = Match(sets[set], genesOfWords));
        return matched;
    }

    /// <summary>All that a part needs to build the genes of some sets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public GenePanel Panel(IReadOnlyList<int[]> sets)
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

        var nullMeans = Preparation.NullMeans is { } means ? Array.ConvertAll(rows, row => means[row]) : null;
        var panel = new GenePanel(Preparation.Recipe, _collapse, rows, nullMeans, starts, sources, [.. sets.Select(set => Translate(set, genePlaces))]);
        ArrayPool<int>.Shared.Return(genePlaces);
        ArrayPool<int>.Shared.Return(rowPlaces);
        return panel;
    }

    public GenePanel Panel(IEnumerable<MatchedSet> sets) => Panel([.. sets.Select(set => set.Genes)]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Translate(int[] items, int[] table)
    {
        var translated = new int[items.Length];
        for (var index = 0; index < items.Length; index++)
        {
            translated[index] = table[items[index]];
        }

        return translated;
    }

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

    private static int CountDistinct(Span<int> words, int bound)
    {
        OrderStatistics.SortBelow(words, bound);
        var distinct = 1;
        for (var index = 1; index < words.Length; index++)
        {
            distinct += words[index] == words[index - 1] ? 0 : 1;
        }

        return distinct;
    }

    private int Find(string? member) =>
        (_bridge is null ? member ?? "" : _bridge.GeneOfMember(member ?? "")) is { } name && _genes.TryGetValue(name, out var gene) ? gene : None;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private MatchedSet Match(GeneSet set, Dictionary<List<string>, int[]> genesOfWords)
    {
        var genes = new int[set.Members.Count];
        var found = 0;
        var list = set.Members as WordList;
        var numbers = list is null ? [] : list.Numbers;
        var table = list is null ? [] : genesOfWords[list.Words];
        HashSet<string>? absent = null;
        var tellsByNumber = list is not null && _genes.Comparer.Equals(StringComparer.Ordinal);
        var unfound = 0;
        for (var member = 0; member < genes.Length; member++)
        {
            var gene = list is null ? Find(set.Members[member]) : table[numbers[member]];
            if (gene != None)
            {
                genes[found++] = gene;
            }
            else if (tellsByNumber)
            {
                genes[^++unfound] = numbers[member];
            }
            else
            {
                (absent ??= new(_genes.Comparer)).Add(set.Members[member] ?? "");
            }
        }

        var listedAbsent = unfound > 0 ? CountDistinct(genes.AsSpan(^unfound), list!.Words.Count) : absent?.Count ?? 0;
        OrderStatistics.SortBelow(genes.AsSpan(0, found), Names.Count);
        var distinct = 0;
        var usable = 0;
        var previous = None;
        foreach (var gene in genes.AsSpan(0, found))
        {
            if (gene != previous)
            {
                distinct++;
                previous = gene;
                genes[usable] = gene;
                usable += _usable[gene] ? 1 : 0;
            }
        }

        return new(set, usable == genes.Length ? genes : genes[..usable], distinct + listedAbsent, distinct);
    }
}
