using Widemean.Formats.Reading;
using Widemean.Numerics;

namespace Widemean.Cli.Options;

/// <summary>The gene sets and the chip of one command. The sets choose among the columns of the matrix, and both choose among those of the chip.</summary>
internal sealed class GeneFiles(string[] setPaths, string? chipPath, SetOptions matching, ICollection<string> notes)
{
    private IReadOnlyList<GeneSet> _sets = [];

    /// <summary>Whether the sets name the matrix's own ids, with no chip between them.</summary>
    public bool MeetMatrix => setPaths.Length > 0 && chipPath is null;

    /// <summary>Waits for the ids of the matrix, and gives null where they cannot be had.</summary>
    public Func<IReadOnlyList<string>?>? MatrixIds { get; set; }

    /// <summary>Reads the sets of all files. Each file is a collection, which a single one names only if <paramref name="namesCollection"/>.</summary>
    public IReadOnlyList<GeneSet> ReadSets(bool namesCollection = false) =>
        _sets = setPaths.Length == 1 && !namesCollection ? GeneSetFile.Read(setPaths[0], notes) : ReadCollections();

    /// <summary>Reads the chip, after the sets.</summary>
    public SetOptions ReadMatching() => matching with { Chip = chipPath is null ? null : ChipFile.Read(chipPath, notes, new(MatrixIds, Members)) };

    /// <summary>The members of the sets that were read. A column of mouse symbols is the right one for human sets too, so letter case does not count.</summary>
    public IReadOnlySet<string> Members() => _sets.SelectMany(set => set.Members).ToHashSet(StringComparer.OrdinalIgnoreCase);

    private static string CollectionName(string path) =>
        Path.GetFileNameWithoutExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^".gz".Length] : path);

    private List<GeneSet> ReadCollections()
    {
        if (setPaths.CountBy(path => path).FirstOrDefault(path => path.Value > 1).Key is { } repeated)
        {
            throw new InputException($"--sets names '{repeated}' twice.");
        }

        var names = Array.ConvertAll(setPaths, CollectionName);
        names = names.Distinct().Count() == names.Length ? names : setPaths;
        return [.. setPaths.SelectMany((path, file) => GeneSetFile.Read(path, notes).Select(set => set with { Collection = names[file] }))];
    }
}
