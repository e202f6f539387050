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
    private readonly Option<string[]> _compare = Repeated("--compare", "A,B", "Only these groups; effects are A minus B. Repeat it for several comparisons.");
    private readonly Option<string[]> _where = Repeated("--where", "COLUMN=VALUE", "Use only these samples; may be repeated.");
    private readonly Option<string> _pair = Text("--pair", "COLUMN", "Compare the groups within the subjects of this column.");
    private readonly Option<bool> _oneSample = Flag("--one-sample", "Test whether the mean of the samples is zero.");
    private readonly Option<string> _mean = Text("--mean", "FILE", "Test whether the mean is this vector: a feature id and a value a line.");
    private readonly Option<string> _trait = Text("--trait", "COLUMN", "Test a numeric trait in place of groups.");
    private readonly Option<string> _covariates = Text("--covariates", "X,Y", "Adjust for these columns; one that is not all numbers is categorical.");
    private readonly Option<string[]> _contrast = Repeated("--contrast", "a=1,b=-2,c=1", "A contrast of groups; repeat for more rows.");
    private readonly Option<string> _design = Text("--design", "'~ a + b * c'", "A model formula as in R, with + : * - ( ) 0 1 and ns(x, df).");
    private readonly Option<string> _test = Text("--test", "TERM", "The term of the formula to test, beside all that do not contain it; by default the last.");
    private readonly Option<string[]> _factors = Repeated("--factors", "X,Y", "These columns are categories, though they hold numbers.");
    private readonly Option<string[]> _reference = Repeated("--reference", "COLUMN=LEVEL", "The level that the others are compared with; may be repeated.");
    private readonly Option<bool> _unequalSpreads = Flag("--unequal-spreads", "Allow for groups that differ in spread, at some cost in power.");

    public DesignOptions(Command command)
    {
        AddTo(command, _samples, _group, _compare, _where, _pair, _oneSample, _mean, _trait, _covariates, _contrast);
        AddTo(command, _design, _test, _factors, _reference, _unequalSpreads);
    }

    public Comparison Read(ParseResult parsed, ICollection<string> notes) => new()
    {
        Samples = parsed.GetValue(_samples) is { } sheet ? SampleSheetFile.Read(sheet, notes) : null,
        Group = parsed.GetValue(_group),
        Compare = parsed.GetValue(_compare) is [var only] ? SplitList(only) : [],
        CompareEach = parsed.GetValue(_compare) is [_, _, ..] several ? Array.ConvertAll(several, SplitList) : [],
        Where = parsed.GetValue(_where) ?? [],
        Pair = parsed.GetValue(_pair),
        OneSample = parsed.GetValue(_oneSample),
        Mean = parsed.GetValue(_mean) is { } mean ? MeanFile.Read(mean, notes) : null,
        Trait = parsed.GetValue(_trait),
        Covariates = SplitList(parsed.GetValue(_covariates)),
        Contrast = Array.ConvertAll(parsed.GetValue(_contrast) ?? [], ParseContrast),
        Design = parsed.GetValue(_design),
        Test = parsed.GetValue(_test),
        Factors = [.. (parsed.GetValue(_factors) ?? []).SelectMany(SplitList)],
        Reference = parsed.GetValue(_reference) ?? [],
        UnequalSpreads = parsed.GetValue(_unequalSpreads),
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
