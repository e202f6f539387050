using System.CommandLine;
using Widemean.Numerics;
using static Widemean.Cli.Options.OptionKinds;

namespace Widemean.Cli.Options;

/// <summary>The gene sets, and how the rows of the matrix become their genes.</summary>
internal sealed class GeneSetOptions
{
    private readonly Option<string[]> _sets = Repeated("--sets", "FILE", "Gene sets: GMT, GMX, GRP, JSON or a table. Repeat it for several.");
    private readonly Option<string> _chip = Text("--chip", "FILE", "The gene of each row: a CHIP file, any table of annotation, or a GTF.");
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

    /// <summary>The files that the options name, which add to <paramref name="notes"/> when they are read.</summary>
    public GeneFiles Files(ParseResult parsed, ICollection<string> notes)
    {
        var defaults = new SetOptions();
        var matching = new SetOptions
        {
            Collapse = parsed.GetValue(_collapse) ?? defaults.Collapse,
            IgnoreCase = parsed.GetValue(_ignoreCase),
            Aliases = parsed.GetValue(_aliases),
            MinSize = parsed.GetValue(_minSize) ?? defaults.MinSize,
            MaxSize = parsed.GetValue(_maxSize) ?? defaults.MaxSize,
        };
        return new(parsed.GetValue(_sets) ?? [], parsed.GetValue(_chip), matching, notes);
    }
}
