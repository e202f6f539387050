using System.CommandLine;
using Widemean.Formats.Reading;
using Widemean.Numerics;
using static Widemean.Cli.Options.OptionKinds;

namespace Widemean.Cli.Options;

/// <summary>The gene sets, and how the rows of the matrix become their genes.</summary>
internal sealed class GeneSetOptions
{
    private readonly Option<string> _sets = Text("--sets", "FILE", "Gene sets: GMT, GMX or GRP.");
    private readonly Option<string> _chip = Text("--chip", "FILE", "A CHIP file that gives the gene of each probe.");
    private readonly Option<Collapse?> _collapse = Choice<Collapse>("--collapse", "How several rows of one gene become one; by default their mean.");
    private readonly Option<bool> _ignoreCase = Flag("--ignore-case", "Match members with genes whatever their letter case.");
    private readonly Option<int?> _minSize = Whole("--min-size", 1, "The fewest usable genes of a tested set; by default 10.");
    private readonly Option<int?> _maxSize = Whole("--max-size", 1, "The most usable genes of a tested set; by default 500.");

    public GeneSetOptions(Command command, bool required)
    {
        _sets.Required = required;
        AddTo(command, _sets, _chip, _collapse, _ignoreCase, _minSize, _maxSize);
    }

    public IReadOnlyList<GeneSet> Sets(ParseResult parsed, ICollection<string> notes) =>
        parsed.GetValue(_sets) is { } path ? GeneSetFile.Read(path, notes) : [];

    public SetOptions Matching(ParseResult parsed, ICollection<string> notes)
    {
        var defaults = new SetOptions();
        return new()
        {
            Chip = parsed.GetValue(_chip) is { } path ? ChipFile.Read(path, notes) : null,
            Collapse = parsed.GetValue(_collapse) ?? defaults.Collapse,
            IgnoreCase = parsed.GetValue(_ignoreCase),
            MinSize = parsed.GetValue(_minSize) ?? defaults.MinSize,
            MaxSize = parsed.GetValue(_maxSize) ?? defaults.MaxSize,
        };
    }
}
