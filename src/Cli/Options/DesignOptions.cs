using System.CommandLine;
using System.Globalization;
using Widemean.Formats.Reading;
using Widemean.Numerics;
using static Widemean.Cli.Options.OptionKinds;

namespace Widemean.Cli.Options;

/// <summary>The options that say what is compared.</summary>
internal sealed class DesignOptions
{
    private readonly Option<string> _samples = Text("--samples", "FILE", "A sample sheet or CLS file; optional where the matrix carries annotations.");
    private readonly Option<string> _group = Text("--group", "COLUMN", "The column of labels; by default 'group', or the only other column.");
    private readonly Option<string> _compare = Text("--compare", "A,B", "Only these groups; effects are A minus B.");
    private readonly Option<string[]> _where = Repeated("--where", "COLUMN=VALUE", "Use only these samples; may be repeated.");
    private readonly Option<string> _pair = Text("--pair", "COLUMN", "Pair the samples of two groups by this column.");
    private readonly Option<bool> _oneSample = Flag("--one-sample", "Test whether the mean of the samples is zero.");
    private readonly Option<string> _mean = Text("--mean", "FILE", "Test whether the mean is this vector: a feature id and a value a line.");
    private readonly Option<string> _trait = Text("--trait", "COLUMN", "Test a numeric trait in place of groups.");
    private readonly Option<string> _covariates = Text("--covariates", "X,Y", "Adjust for these columns; one that is not all numbers is categorical.");
    private readonly Option<string[]> _contrast = Repeated("--contrast", "a=1,b=-2,c=1", "A contrast of groups; repeat for more rows.");

    public DesignOptions(Command command) => AddTo(command, _samples, _group, _compare, _where, _pair, _oneSample, _mean, _trait, _covariates, _contrast);

    public Comparison Read(ParseResult parsed, ICollection<string> notes) => new()
    {
        Samples = parsed.GetValue(_samples) is { } sheet ? SampleSheetFile.Read(sheet, notes) : null,
        Group = parsed.GetValue(_group),
        Compare = SplitList(parsed.GetValue(_compare)),
        Where = parsed.GetValue(_where) ?? [],
        Pair = parsed.GetValue(_pair),
        OneSample = parsed.GetValue(_oneSample),
        Mean = parsed.GetValue(_mean) is { } mean ? MeanFile.Read(mean, notes) : null,
        Trait = parsed.GetValue(_trait),
        Covariates = SplitList(parsed.GetValue(_covariates)),
        Contrast = Array.ConvertAll(parsed.GetValue(_contrast) ?? [], ParseContrast),
    };

    private static Dictionary<string, double> ParseContrast(string row)
    {
        var weights = new Dictionary<string, double>(StringComparer.Ordinal);
        foreach (var term in SplitList(row))
        {
            var sign = term.LastIndexOf('=');
            if (sign < 1 || !double.TryParse(term.AsSpan(sign + 1), NumberStyles.Float, CultureInfo.InvariantCulture, out var weight))
            {
                throw new InputException($"--contrast takes GROUP=WEIGHT terms, as in a=1,b=-2,c=1; '{term}' is not one.");
            }

            if (!weights.TryAdd(term[..sign].Trim(), weight))
            {
                throw new InputException($"--contrast '{row}' names group '{term[..sign]}' twice.");
            }
        }

        return weights;
    }
}
