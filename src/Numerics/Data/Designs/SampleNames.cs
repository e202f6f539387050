namespace Widemean.Numerics.Designs;

/// <summary>Finds the matrix's samples among the names of a sample sheet where the two spell them differently.</summary>
internal static class SampleNames
{
    private const int LongestPath = 400;

    /// <summary>The matrix's column for each of <paramref name="cells"/> that is not among its names, but has one reading there.</summary>
    public static Dictionary<string, int> Respelled(HashSet<string> cells, Dictionary<string, int> columns)
    {
        var found = ByLetters(cells, columns);
        var taken = found.Values.ToHashSet();
        var freeCells = cells.Where(cell => cell.Length > 0 && !columns.ContainsKey(cell) && !found.ContainsKey(cell)).ToList();
        var freeNames = columns.Keys.Where(name => !cells.Contains(name) && !taken.Contains(columns[name])).ToList();
        var inMatrixPaths = InPaths(freeCells, freeNames.FindAll(IsPath));
        var inSheetPaths = InPaths(freeNames, freeCells.FindAll(IsPath));
        var pairs = inMatrixPaths.Count >= inSheetPaths.Count ? inMatrixPaths : inSheetPaths.ToDictionary(pair => pair.Value, pair => pair.Key);
        foreach (var (cell, name) in pairs)
        {
            found[cell] = columns[name];
        }

        return found;
    }

    /// <summary>Whether a name is that of a file, as featureCounts and HTSeq give their columns.</summary>
    public static bool IsPath(string name) => name.Length <= LongestPath && (name.AsSpan().ContainsAny('/', '\\')
        || Path.GetExtension(name).ToLowerInvariant() is ".bam" or ".sam" or ".cram" or ".txt" or ".tsv" or ".tab" or ".csv" or ".gz" or ".sf"
            or ".count" or ".counts" or ".htseq" or ".results" or ".cel" or ".fastq" or ".fq");

    /// <summary>The path of each name that stands, between separators, in just one of <paramref name="paths"/>.</summary>
    public static Dictionary<string, string> InPaths(IEnumerable<string> names, List<string> paths)
    {
        if (paths.Count == 0)
        {
            return [];
        }

        var folded = names.GroupBy(Fold).Where(alike => alike.Count() == 1).ToDictionary(alike => alike.Key, alike => alike.First());
        var finds = paths.ConvertAll(path => FindsIn(path, folded));

        // A name that every path has is that of a folder or a project, unless it is all that a path has.
        var everywhere = finds.SelectMany(inPath => inPath.DistinctBy(find => find.Name)).CountBy(find => find.Name)
            .Where(count => count.Value == paths.Count && paths.Count > 1).Select(count => count.Key).ToHashSet();
        var best = finds.Where(inPath => inPath.Count > 0)
            .Select(inPath => inPath.MaxBy(find => (!everywhere.Contains(find.Name), find.Name.Length, -find.Ending.Length))!)
            .ToList();

        // Beside s2.bam and s3.bam, s1_2.bam is not s1.
        var usualEnding = best.CountBy(find => find.Ending).OrderByDescending(count => count.Value).ThenBy(count => count.Key.Length).FirstOrDefault().Key;
        return best.Where(find => find.Ending == usualEnding || find.Ending is "" or ['/' or '\\', ..] or ['.', not '#', ..])
            .GroupBy(find => find.Name)
            .Where(claims => claims.Count() == 1)
            .ToDictionary(claims => claims.Key, claims => claims.First().Path);
    }

    // Only names that have one reading on both sides, so that ER+ and ER- never meet R's ER.
    private static Dictionary<string, int> ByLetters(HashSet<string> cells, Dictionary<string, int> columns)
    {
        var inMatrix = columns.Keys.ToLookup(Spelling);
        return cells.Where(cell => cell.Length > 0).GroupBy(Spelling)
            .Where(alike => alike.Count() == 1 && inMatrix[alike.Key].Count() == 1 && !columns.ContainsKey(alike.First()))
            .Where(alike => IsRespelling(alike.First(), inMatrix[alike.Key].First()))
            .ToDictionary(alike => alike.First(), alike => columns[inMatrix[alike.Key].First()]);
    }

    // Two names that differ in their signs, neither of them as R writes it, are two samples.
    private static bool IsRespelling(string left, string right) => left.Equals(right, StringComparison.OrdinalIgnoreCase)
        || Spelling(left).Equals(left, StringComparison.OrdinalIgnoreCase) || Spelling(right).Equals(right, StringComparison.OrdinalIgnoreCase);

    // As R's make.names would write it, in capitals: 786-o becomes X786.O.
    private static string Spelling(string name) => (name is [var initial, ..] && (char.IsLetter(initial) || initial == '.') ? "" : "X")
        + string.Concat(name.Select(character => char.IsLetterOrDigit(character) || character == '_' ? char.ToUpperInvariant(character) : '.'));

    private static string Fold(string text) =>
        string.Concat(text.Select(character => character is '/' or '\\' or '_' or '-' or ' ' ? '.' : char.ToUpperInvariant(character)));

    private static List<Find> FindsIn(string path, Dictionary<string, string> names)
    {
        var folded = Fold(path);
        var lookup = names.GetAlternateLookup<ReadOnlySpan<char>>();
        var ends = Enumerable.Range(1, path.Length).Where(end => EndsName(folded.AsSpan(end))).ToList();
        var finds = new List<Find>();
        foreach (var start in Enumerable.Range(0, path.Length).Where(start => start == 0 || folded[start - 1] == '.'))
        {
            foreach (var end in ends)
            {
                if (end > start && lookup.TryGetValue(folded.AsSpan(start, end - start), out var name))
                {
                    finds.Add(new(name, path, Shape(path[end..])));
                }
            }
        }

        return finds;
    }

    // STAR puts the names of its files right after the user's prefix.
    private static bool EndsName(ReadOnlySpan<char> rest) => rest is [] or ['.', ..]
        || rest.StartsWith("ALIGNED.", StringComparison.Ordinal) || rest.StartsWith("READSPERGENE.", StringComparison.Ordinal);

    // With # for each number, so that _S7_L001.bam and _S12_L002.bam are alike.
    private static string Shape(string ending) => string.Concat(ending
        .Where((character, index) => !char.IsAsciiDigit(character) || index == 0 || !char.IsAsciiDigit(ending[index - 1]))
        .Select(character => char.IsAsciiDigit(character) ? '#' : character));

    /// <summary>A name in a path, and the shape of what follows it there.</summary>
    private sealed record Find(string Name, string Path, string Ending);
}
