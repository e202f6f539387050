namespace Widemean.Formats.Reading;

/// <summary>A table in which each row names a set and one of its genes, or a list of them.</summary>
/// <param name="Set">The column of the sets.</param>
/// <param name="Gene">The column of the genes.</param>
/// <param name="Description">The column of descriptions, or -1.</param>
/// <param name="HasHeader">Whether the first row names the columns.</param>
internal sealed record SetPairs(int Set, int Gene, int Description, bool HasHeader)
{
    private static readonly string[] SetTitles =
    [
        "gsname", "set", "setname", "geneset", "genesetname", "pathway", "pathwayname", "term", "termname", "termid", "pathwayid", "setid", "gsid", "gs",
        "goid", "go", "goterm", "ont", "signature", "module", "celltype", "cluster", "category", "source",
    ];

    private static readonly string[] GeneTitles =
    [
        "genesymbol", "symbol", "hgncsymbol", "gene", "genes", "genename", "genesymbols", "geneid", "entrezgene", "entrezid", "entrez", "ncbigene",
        "ensemblgene", "ensemblgeneid", "ensembl", "member", "members", "target", "marker",
    ];

    /// <summary>The layout of the grid, if it is such a table.</summary>
    public static SetPairs? Find(InputFile file, List<WordRow> rows, List<string> words) =>
        rows.Count < 2 ? null : ByHeader(rows, words) ?? ByRepeats(file, rows, words);

    /// <summary>Whether a word looks more like the name of a set than like that of a gene.</summary>
    public static bool IsLikeSetName(string word) => word.Length > 20 || word.AsSpan().ContainsAny(" _:")
        || word.StartsWith("R-", StringComparison.Ordinal) || IsKeggId(word);

    /// <summary>Each set as a GMT line would hold it, in order of first appearance.</summary>
    public List<WordRow> Gather(InputFile file, List<WordRow> rows, WordTable table)
    {
        var sets = new OrderedDictionary<int, (List<int> Cells, long Line)>();
        foreach (var row in rows.Skip(HasHeader ? 1 : 0).Where(row => table.Words[row[Set]] is not ("" or "NA")))
        {
            if (!sets.TryGetValue(row[Set], out var set))
            {
                set = ([row[Set], Description < 0 ? 0 : row[Description]], row.Line);
                sets.Add(row[Set], set);
            }

            var genes = table.Words[row[Gene]];
            if (IsList(genes))
            {
                set.Cells.AddRange(genes.Split([',', ';', '/', ' '], StringSplitOptions.RemoveEmptyEntries).Select(gene => table.Add(gene, row.Line)));
            }
            else if (genes != "NA")
            {
                set.Cells.Add(row[Gene]);
            }
        }

        file.Note($"each row was read as a set (column {Set + 1}) and its genes (column {Gene + 1}), " +
            $"as in {CellText.Quote(table.Words[rows[1][Set]])} and {CellText.Quote(table.Words[rows[1][Gene]])}. If that is wrong, write a GMT file.");
        return [.. sets.Values.Select(set => new WordRow([.. set.Cells], set.Line))];
    }

    private static bool IsList(string cell) => cell.AsSpan().ContainsAny(",;/ ");

    private static bool IsKeggId(string word) => word.Length == 8 && !word.AsSpan(0, 3).ContainsAnyExceptInRange('a', 'z')
        && word[3] == '0' && !word.AsSpan(3).ContainsAnyExceptInRange('0', '9');

    private static SetPairs? ByHeader(List<WordRow> rows, List<string> words)
    {
        var titles = Array.ConvertAll(rows[0].Cells, word => ColumnNames.Key(words[word]));
        int Place(string[] wanted) => wanted.Select(title => Array.IndexOf(titles, title)).FirstOrDefault(column => column >= 0, -1);

        // R leaves out the name of the column of row numbers.
        var shift = rows[1].Cells.Length == titles.Length + 1 && CellKinds.Of(words[rows[1][0]]) == CellKind.Integer ? 1 : 0;
        var set = Place(SetTitles);
        var gene = Place(GeneTitles);
        var description = Place(["gsdescription", "description"]);
        return set >= 0 && gene >= 0 && rows.TrueForAll(row => row.Cells.Length <= titles.Length + shift)
            ? new(set + shift, gene + shift, description < 0 ? -1 : description + shift, HasHeader: true)
            : null;
    }

    // In a GMT or GMX file no name of a set and no member of one repeats down a column.
    private static SetPairs? ByRepeats(InputFile file, List<WordRow> rows, List<string> words)
    {
        var width = rows.Max(row => row.Cells.Length);
        if (width > 3 || (width == 3 && file.HasExtension(".gmt")))
        {
            return null;
        }

        var columns = Enumerable.Range(0, width).Select(column => new Profile(column, rows, words)).ToList();
        if (width == 3 && (rows[0][0] == 0 || columns[0].CountsRows))
        {
            columns.RemoveAt(0);
        }
        else if (width == 3)
        {
            var isDescribed = columns[0].Repeats && columns[1].Distinct <= columns[0].Distinct && columns[2].Distinct > 1;
            return isDescribed ? new(0, 2, 1, StartsWithTitles(rows, 0, 2, words)) : null;
        }

        if (columns is not [var left, var right])
        {
            return null;
        }

        if (!left.Repeats && !right.Repeats)
        {
            var hasLists = 2 * rows.Count(row => words[row[right.Column]].AsSpan().ContainsAny(",;")) > rows.Count;
            return hasLists ? new(left.Column, right.Column, -1, StartsWithTitles(rows, left.Column, right.Column, words)) : null;
        }

        // A large collection has more sets than genes, so the look of the names counts first.
        var setsAreLeft = Math.Abs(left.SetLike - right.SetLike) > 0.5 ? left.SetLike > right.SetLike : left.Distinct <= right.Distinct;
        var set = setsAreLeft ? left.Column : right.Column;
        var gene = setsAreLeft ? right.Column : left.Column;
        return new(set, gene, -1, StartsWithTitles(rows, set, gene, words));
    }

    private static bool StartsWithTitles(List<WordRow> rows, int set, int gene, List<string> words) =>
        ColumnNames.NamesIds(words[rows[0][gene]]) || ColumnNames.Key(words[rows[0][gene]]) is "v1" or "v2" or "values" or "from" or "to"
        || SetTitles.Contains(ColumnNames.Key(words[rows[0][set]]));

    private sealed class Profile
    {
        public Profile(int column, List<WordRow> rows, List<string> words)
        {
            var cells = rows.Select(row => row[column]).Where(word => words[word] is not ("" or "NA" or "na")).ToList();
            var distinct = cells.ToHashSet();
            Column = column;
            Distinct = distinct.Count;
            Repeats = cells.Count > 2 && 3 * distinct.Count <= 2 * cells.Count;
            SetLike = distinct.Count == 0 ? 0 : distinct.Average(word => IsLikeSetName(words[word]) ? 1 : 0);
            CountsRows = !Repeats && cells.Skip(1).All(word => CellKinds.Of(words[word]) == CellKind.Integer) && words[rows[1][column]] is "0" or "1";
        }

        public int Column { get; }

        public int Distinct { get; }

        public bool Repeats { get; }

        /// <summary>The share of its words that look like the names of sets.</summary>
        public double SetLike { get; }

        public bool CountsRows { get; }
    }
}
