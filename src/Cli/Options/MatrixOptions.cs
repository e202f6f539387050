using System.CommandLine;
using Widemean.Formats.Reading;
using Widemean.Numerics;
using Widemean.Numerics.Designs;
using static Widemean.Cli.Options.OptionKinds;

namespace Widemean.Cli.Options;

/// <summary>A matrix as the command line names it: a path, <c>-</c> or <c>dataset:NAME</c>.</summary>
internal sealed record MatrixArgument(string Path, MatrixReadOptions Options);

/// <summary>What all analyses of a matrix share: the matrix, the design, the preparation and the methods' tuning.</summary>
internal sealed class MatrixOptions
{
    private readonly Argument<string> _matrix = new("MATRIX") { Description = "A matrix file, - for standard input, or dataset:NAME with --cluster." };
    private readonly Option<MissingValues?> _missing = Choice<MissingValues>("--missing", "What to do with a feature that has gaps; by default drop it.");
    private readonly Option<Transform?> _transform = Choice<Transform>(
        "--transform", "For read counts: counts (filter, TMM, log-CPM). For intensities: log2. By default none; auto for enrich and genes.");
    private readonly Option<int?> _lag = Whole("--lag", 1, "The window over neighbouring features for dlrt and gct; by default 5.");
    private readonly Option<bool> _reorder = Flag("--reorder", "For dlrt and gct, first make correlated features neighbours.");
    private readonly Option<int?> _maxFactors = Whole("--max-factors", 1, "The most factors that fa may find in a group; by default 8.");
    private readonly Option<double?> _ridge = new("--ridge") { HelpName = "X", Description = "The ridge of rht; by default the mean variance." };
    private readonly Option<int?> _shuffles = Whole("--shuffles", 1, "The shuffles behind the p-values of aspu and max-perm; by default 999.");
    private readonly DesignOptions _design;
    private readonly ReadOptions _read;

    public MatrixOptions(Command command, bool tunesMethods = true)
    {
        command.Arguments.Add(_matrix);
        _design = new(command);
        _read = new(command);
        AddTo(command, _missing, _transform);
        AddTo(command, tunesMethods ? [_lag, _reorder, _maxFactors, _ridge, _shuffles] : []);
    }

    /// <summary>Fills in the shared part of <paramref name="request"/>, reading the sample sheet.</summary>
    public MatrixRequest Complete(MatrixRequest request, ParseResult parsed, ICollection<string> notes) => request with
    {
        Comparison = _design.Read(parsed, notes),
        Missing = parsed.GetValue(_missing) ?? request.Missing,
        Transform = parsed.GetValue(_transform) ?? request.Transform,
        Options = new()
        {
            Lag = parsed.GetValue(_lag) ?? request.Options.Lag,
            Reorder = parsed.GetValue(_reorder),
            MaxFactors = parsed.GetValue(_maxFactors) ?? request.Options.MaxFactors,
            Ridge = parsed.GetValue(_ridge),
            Shuffles = parsed.GetValue(_shuffles) ?? request.Options.Shuffles,
        },
    };

    public MatrixArgument Matrix(ParseResult parsed, Comparison comparison)
    {
        string?[] named = [comparison.Group, comparison.Pair, comparison.Trait, .. comparison.Covariates, .. FormulaParser.Columns(comparison.Design)];
        var options = _read.Read(parsed) with { Samples = comparison.Samples, LabelColumns = [.. named.OfType<string>()], Where = comparison.Where };
        return new(parsed.GetRequiredValue(_matrix), options);
    }
}
