using System.Runtime.CompilerServices;
using Widemean.Numerics.Data;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Genes;

/// <summary>A set with its usable genes, in the order of the matrix.</summary>
/// <param name="Set">The set as listed.</param>
/// <param name="Genes">Its usable genes.</param>
/// <param name="Listed">Its distinct members.</param>
/// <param name="Found">Those that the matrix has, usable or not.</param>
internal sealed record MatchedSet(GeneSet Set, int[] Genes, int Listed, int Found);

/// <summary>The genes of a matrix, numbered in its order.</summary>
internal abstract class GeneIndex(MatrixPreparation preparation, SetOptions options, int samples)
{
    protected const int None = -1;

    // 40 MB of prepared genes, from at most 64 MiB of rows.
    private const long MostSharedValues = 5_000_000;
    private const long MostValuesOfSharedMatrix = 8 << 20;

    public MatrixPreparation Preparation => preparation;

    /// <summary>Of the matrix, in use or not.</summary>
    public int Samples => samples;

    public abstract IReadOnlyList<string> Names { get; }

    /// <summary>The names that need no fetching. Among them is every one that is, or lists, a member of a set.</summary>
    public abstract IEnumerable<string> NamesAtHand { get; }

    /// <summary>The genes that have several rows.</summary>
    public List<string> Repeated { get; } = [];

    /// <summary>The rows that the chip does not name.</summary>
    public int UnmappedRows { get; protected init; }

    public abstract int UsableGenes { get; }

    /// <summary>The rows, ascending, outside which no gene lies; null for all.</summary>
    public virtual int[]? OnlyRows => null;

    /// <summary>Whether all genes can be held as <see cref="SharedGenes"/>.</summary>
    public bool CanShare =>
        (long)preparation.Features * samples <= MostValuesOfSharedMatrix && (long)UsableGenes * preparation.Recipe.Design.Columns.Length <= MostSharedValues;

    protected StringComparer Comparer => options.Comparer;

    public bool Has(string member) => Find(member) != None;

    public abstract bool IsUsable(int gene);

    public abstract int GeneOfRow(int row);

    /// <summary>The usable genes that are made of several rows.</summary>
    public abstract IEnumerable<int> CollapsedGenes();

    /// <summary>The usable ones of <see cref="OnlyRows"/> that are not a whole gene each.</summary>
    public abstract int[] RowsOutsideSingleGenes();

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
    public abstract GenePanel Panel(IReadOnlyList<int[]> sets);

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

    protected abstract int Find(string? member);

    protected GenePanel PanelOf(int[] rows, int[] starts, int[] sources, int[][] sets) => new(
        preparation.Recipe, options.Collapse, rows, preparation.NullMeans is { } means ? Array.ConvertAll(rows, row => means[row]) : null, starts, sources, sets);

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private MatchedSet Match(GeneSet set, Dictionary<List<string>, int[]> genesOfWords)
    {
        var genes = new int[set.Members.Count];
        var found = 0;
        var list = set.Members as WordList;
        var numbers = list is null ? [] : list.Numbers;
        var table = list is null ? [] : genesOfWords[list.Words];
        HashSet<string>? absent = null;
        var tellsByNumber = list is not null && !options.IgnoreCase;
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
                (absent ??= new(Comparer)).Add(set.Members[member] ?? "");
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
                usable += IsUsable(gene) ? 1 : 0;
            }
        }

        return new(set, usable == genes.Length ? genes : genes[..usable], distinct + listedAbsent, distinct);
    }
}
