using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Screening;

/// <summary>The status of every row of the matrix.</summary>
internal sealed record RowStatuses(Census Census, byte[] Statuses);

/// <summary>Finds which rows can be used, before any set is sized.</summary>
internal sealed record StatusPass(MatrixPreparation Preparation) : BlockPass<RowStatuses>
{
    public override RowStatuses Compute(FeatureBlock block, int firstFeature, CancellationToken cancellation)
    {
        using var prepared = Preparation.Prepare(block, firstFeature, out var statuses, out var census);
        return new(census, MemoryMarshal.AsBytes(statuses.AsSpan()).ToArray());
    }

    public override RowStatuses Merge(RowStatuses left, RowStatuses right) => new(left.Census.Merge(right.Census), [.. left.Statuses, .. right.Statuses]);
}

/// <summary>A set with its usable genes, in the order of the matrix.</summary>
/// <param name="Set">The set as listed.</param>
/// <param name="Genes">Its usable genes.</param>
/// <param name="Listed">Its distinct members.</param>
/// <param name="Found">Those that the matrix has, usable or not.</param>
internal sealed record MatchedSet(GeneSet Set, int[] Genes, int Listed, int Found);

/// <summary>The genes of a matrix: each stands where its first row does, and is made of its rows that have no gaps.</summary>
internal sealed class GeneIndex
{
    private readonly Dictionary<string, int> _genes;
    private readonly MatrixPreparation _preparation;
    private readonly Collapse _collapse;
    private readonly int[] _firstRows;
    private readonly int[] _nextRows;
    private readonly bool[] _usable;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public GeneIndex(MatrixInfo matrix, SetOptions options, MatrixPreparation preparation, byte[] statuses)
    {
        var rows = matrix.FeatureIds.Count;
        (_preparation, _collapse) = (preparation, options.Collapse);
        _genes = new(rows, options.IgnoreCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);
        (_firstRows, _nextRows, _usable) = (new int[rows], new int[rows], new bool[rows]);
        var (lastRows, repeated) = (new int[rows], new bool[rows]);
        for (var row = 0; row < rows; row++)
        {
            var name = matrix.FeatureIds[row];
            if (options.Chip is not null && !options.Chip.TryGetValue(name, out name))
            {
                UnmappedRows++;
                continue;
            }

            var gene = Names.Count;
            if (_genes.TryAdd(name, gene))
            {
                Names.Add(name);
                _firstRows[gene] = -1;
            }
            else if (!repeated[gene = _genes[name]])
            {
                repeated[gene] = true;
                Repeated.Add(Names[gene]);
            }

            if (statuses[row] != (byte)RowStatus.Missing && (_firstRows[gene] < 0 || _collapse != Collapse.First))
            {
                (_firstRows[gene] < 0 ? ref _firstRows[gene] : ref _nextRows[lastRows[gene]]) = row;
                (lastRows[gene], _nextRows[row]) = (row, -1);
                _usable[gene] |= statuses[row] == (byte)RowStatus.Usable;
            }
        }
    }

    public List<string> Names { get; } = [];

    /// <summary>The genes that have several rows.</summary>
    public List<string> Repeated { get; } = [];

    /// <summary>The rows that the chip does not name.</summary>
    public int UnmappedRows { get; }

    public int UsableGenes => _usable.AsSpan().Count(true);

    public bool Has(string member) => _genes.ContainsKey(member);

    /// <summary>Finds the genes of each set.</summary>
    public MatchedSet[] Match(IReadOnlyList<GeneSet> sets, int threads)
    {
        var words = (sets[0].Members as WordList)?.Words;
        var genesOfWords = words is null ? [] : words.ConvertAll(Find).ToArray();
        var matched = new MatchedSet[sets.Count];
        Parallel.For(0, matched.Length, new() { MaxDegreeOfParallelism = threads }, set => matched[set] = Match(sets[set], words, genesOfWords));
        return matched;
    }

    private int Find(string? member) => _genes.TryGetValue(member ?? "", out var gene) ? gene : -1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private MatchedSet Match(GeneSet set, List<string>? words, int[] genesOfWords)
    {
        var (genes, found) = (new int[set.Members.Count], 0);
        var numbers = set.Members is WordList list && list.Words == words ? list.Numbers : [];
        HashSet<string>? absent = null;
        for (var member = 0; member < genes.Length; member++)
        {
            if ((genes[found] = numbers.IsEmpty ? Find(set.Members[member]) : genesOfWords[numbers[member]]) >= 0)
            {
                found++;
            }
            else
            {
                (absent ??= new(_genes.Comparer)).Add(set.Members[member] ?? "");
            }
        }

        Array.Sort(genes, 0, found);
        var (distinct, usable, previous) = (0, 0, -1);
        foreach (var gene in genes.AsSpan(0, found))
        {
            if (gene != previous)
            {
                (distinct, previous, genes[usable]) = (distinct + 1, gene, gene);
                usable += _usable[gene] ? 1 : 0;
            }
        }

        return new(set, usable == genes.Length ? genes : genes[..usable], distinct + (absent?.Count ?? 0), distinct);
    }

    /// <summary>All that a part needs to build the genes of some sets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public GenePanel Panel(IReadOnlyList<MatchedSet> sets)
    {
        // Each table first marks what is needed, then gives its place in the panel.
        var (genePlaces, rowPlaces) = (ArrayPool<int>.Shared.Rent(Names.Count), ArrayPool<int>.Shared.Rent(_nextRows.Length));
        Array.Clear(genePlaces);
        Array.Clear(rowPlaces);
        foreach (var set in sets)
        {
            foreach (var gene in set.Genes)
            {
                genePlaces[gene] = 1;
            }
        }

        var genes = Number(genePlaces.AsSpan(0, Names.Count));
        var starts = new int[genes.Length + 1];
        for (var gene = 0; gene < genes.Length; gene++)
        {
            starts[gene + 1] = starts[gene];
            for (var row = _firstRows[genes[gene]]; row >= 0; row = _nextRows[row])
            {
                rowPlaces[row] = 1;
                starts[gene + 1]++;
            }
        }

        var (rows, sources, next) = (Number(rowPlaces.AsSpan(0, _nextRows.Length)), new int[starts[^1]], 0);
        foreach (var gene in genes)
        {
            for (var row = _firstRows[gene]; row >= 0; row = _nextRows[row])
            {
                sources[next++] = rowPlaces[row];
            }
        }

        var nullMeans = _preparation.NullMeans is { } means ? Array.ConvertAll(rows, row => means[row]) : null;
        var panel = new GenePanel(_preparation.Recipe, _collapse, rows, nullMeans, starts, sources, [.. sets.Select(set => Translate(set.Genes, genePlaces))]);
        ArrayPool<int>.Shared.Return(genePlaces);
        ArrayPool<int>.Shared.Return(rowPlaces);
        return panel;
    }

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
            (marked[count], marks[item]) = (item, count);
            count += mark;
        }

        return marked;
    }
}
