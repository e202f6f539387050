using System.CommandLine;
using Widemean.Formats.Reading;
using Widemean.Numerics;
using static Widemean.Cli.Options.OptionKinds;

namespace Widemean.Cli.Options;

/// <summary>The gene sets, and how the rows of the matrix become their genes.</summary>
internal sealed class GeneSetOptions
{
    private readonly Option<string[]> _sets = Repeated("--sets", "FILE", "Gene sets: GMT, GMX or GRP. Repeat it for several collections.");
    private readonly Option<string> _chip = Text("--chip", "FILE", "A CHIP file that gives the gene of each probe.");
    private readonly Option<Collapse?> _collapse = Choice<Collapse>("--collapse", "How several rows of one gene become one; by default their mean.");
    private readonly Option<bool> _ignoreCase = Flag("--ignore-case", "Match members with genes whatever their letter case.");
    private readonly Option<bool> _aliases = Flag("--aliases", "Also match members that are former symbols of human genes.");
    private readonly Option<int?> _minSize = Whole("--min-size", 1, "The fewest usable genes of a tested set; by default 10.");
    private readonly Option<int?> _maxSize = Whole("--max-size", 1, "The most usable genes of a tested set; by default 500.");

    public GeneSetOptions(Command command, bool required)
    {
        _sets.Required = required;
        AddTo(command, _sets, _chip, _collapse, _ignoreCase, _aliases, _minSize, _maxSize);
    }

    /// <summary>The sets of all files. Each file is a collection, which a single one names only if <paramref name="namesCollection"/>.</summary>
    public IReadOnlyList<GeneSet> Sets(ParseResult parsed, ICollection<string> notes, bool namesCollection = false)
    {
        var paths = parsed.GetValue(_sets) ?? [];
        if (paths.Length == 1 && !namesCollection)
        {
            return GeneSetFile.Read(paths[0], notes);
        }

        if (paths.CountBy(path => path).FirstOrDefault(path => path.Value > 1).Key is { } repeated)
        {
            throw new InputException($"--sets names '{repeated}' twice.");
        }

        var names = Array.ConvertAll(paths, CollectionName);
        var areDistinct = names.Distinct().Count() == names.Length;
        return [.. paths.SelectMany((path, file) => GeneSetFile.Read(path, notes).Select(set => set with { Collection = areDistinct ? names[file] : path }))];
    }

    public SetOptions Matching(ParseResult parsed, ICollection<string> notes)
    {
        var defaults = new SetOptions();
        return new()
        {
            Chip = parsed.GetValue(_chip) is { } path ? ChipFile.Read(path, notes) : null,
            Collapse = parsed.GetValue(_collapse) ?? defaults.Collapse,
            IgnoreCase = parsed.GetValue(_ignoreCase),
            Aliases = parsed.GetValue(_aliases),
            MinSize = parsed.GetValue(_minSize) ?? defaults.MinSize,
            MaxSize = parsed.GetValue(_maxSize) ?? defaults.MaxSize,
        };
    }

    private static string CollectionName(string path) =>
        Path.GetFileNameWithoutExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^".gz".Length] : path);
}
