using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>Finds the files in a folder of results, and the sample that each belongs to.</summary>
internal static class FolderFiles
{
    private const int Depth = 4;
    private const int MostFiles = 1_000_000;

    private static readonly char[] Gaps = ['.', '_', '-'];

    private static readonly string[] Endings =
    [
        "gz", "txt", "tsv", "csv", "tab", "out", "sf", "mtx", "results", "genes", "isoforms", "quant", "abundance", "counts", "count", "htseq", "rsem",
        "featurecounts", "matrix", "bam", "sorted",
    ];

    /// <summary>The files in the folder and a few levels below it, in an order that is the same everywhere.</summary>
    public static List<string> List(InputFile folder)
    {
        try
        {
            var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = Depth, IgnoreInaccessible = false };
            var paths = Directory.EnumerateFiles(folder.Location!, "*", options).Take(MostFiles + 1).Order(StringComparer.Ordinal).ToList();
            return paths.Count <= MostFiles ? paths : throw folder.TooMany(MostFiles, "file");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw folder.Fault("it cannot be listed. " + fault.Message);
        }
    }

    /// <summary>The sheet's name where one stands in a path; else the first of the file's name and its folders that tells all samples apart.</summary>
    public static string[] SampleNames(InputFile folder, List<string> paths, SampleSheet? sheet)
    {
        var relative = paths.ConvertAll(path => Path.GetRelativePath(folder.Location!, path).Replace('\\', '/'));
        var steps = relative.ConvertAll(path => path.Split('/'));
        var byFolder = Enumerable.Range(0, Depth).Select(level => steps.ConvertAll(path => level < path.Length - 1 ? path[level] : ""));
        var own = byFolder.Prepend(steps.ConvertAll(path => Stem(path[^1]))).FirstOrDefault(AreDistinct) ?? relative;
        var columns = sheet is { ByPosition: false } ? sheet.Columns.Select((_, field) => sheet.Rows.Select(row => row[field]).ToHashSet()).ToList() : [];
        var inPaths = columns.Select(cells => Numerics.Designs.SampleNames.InPaths(cells.Where(cell => cell.Length > 0), relative))
            .MaxBy(found => found.Count) ?? [];
        if (columns.Exists(cells => own.Count(cells.Contains) >= inPaths.Count))
        {
            return [.. own];
        }

        var ofPath = inPaths.ToDictionary(pair => pair.Value, pair => pair.Key);
        return [.. relative.Select((path, index) => ofPath.GetValueOrDefault(path, own[index]))];
    }

    /// <summary>The name of a file without what programs add to that of the sample.</summary>
    public static string Stem(string name)
    {
        var stem = name.Split("ReadsPerGene")[0].TrimEnd(Gaps);
        for (var gap = stem.LastIndexOfAny(Gaps); Endings.Contains(stem[(gap + 1)..], StringComparer.OrdinalIgnoreCase); gap = stem.LastIndexOfAny(Gaps))
        {
            stem = stem[..Math.Max(0, gap)];
        }

        return stem;
    }

    private static bool AreDistinct(List<string> names) => !names.Contains("") && names.Distinct().Count() == names.Count;
}
