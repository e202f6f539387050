namespace Widemean.Numerics;

/// <summary>
/// Something that a user can set, under its name in each front end. A message names it by this object, which writes its option.
/// That one spelling is what is stored and sent, so that every release can read it; a <see cref="Dialect"/> respells it for the reader.
/// </summary>
/// <param name="Option">On the command line.</param>
/// <param name="Field">Over HTTP: its path in a job's request, or a parameter of the upload.</param>
/// <param name="Property">In .NET.</param>
internal sealed record Setting(string Option, string Field, string Property)
{
    /// <summary>The words that may follow it as its value.</summary>
    public string[] Choices { get; private init; } = [];

    // What is compared.
    public static Setting Samples { get; } = InRequest("--samples", "comparison.samples");

    public static Setting Group { get; } = InRequest("--group", "comparison.group");

    public static Setting Compare { get; } = InRequest("--compare", "comparison.compare");

    public static Setting Where { get; } = InRequest("--where", "comparison.where");

    public static Setting Pair { get; } = InRequest("--pair", "comparison.pair");

    public static Setting OneSample { get; } = InRequest("--one-sample", "comparison.oneSample");

    public static Setting Mean { get; } = InRequest("--mean", "comparison.mean");

    public static Setting Trait { get; } = InRequest("--trait", "comparison.trait");

    public static Setting Covariates { get; } = InRequest("--covariates", "comparison.covariates");

    public static Setting Contrast { get; } = InRequest("--contrast", "comparison.contrast");

    public static Setting Design { get; } = InRequest("--design", "comparison.design");

    public static Setting Test { get; } = InRequest("--test", "comparison.test");

    public static Setting Factors { get; } = InRequest("--factors", "comparison.factors");

    public static Setting Reference { get; } = InRequest("--reference", "comparison.reference");

    public static Setting UnequalSpreads { get; } = InRequest("--unequal-spreads", "comparison.unequalSpreads");

    // How values are prepared.
    public static Setting Missing { get; } = InRequest("--missing", "missing", "drop", "mean", "error");

    public static Setting Transform { get; } = InRequest("--transform", "transform", "none", "log2", "log-cpm", "counts", "auto");

    // Gene sets.
    public static Setting Sets { get; } = InRequest("--sets", "sets");

    public static Setting Chip { get; } = InRequest("--chip", "matching.chip");

    public static Setting Collapse { get; } = InRequest("--collapse", "matching.collapse");

    public static Setting IgnoreCase { get; } = InRequest("--ignore-case", "matching.ignoreCase");

    public static Setting Aliases { get; } = InRequest("--aliases", "matching.aliases");

    public static Setting MinSize { get; } = InRequest("--min-size", "matching.minSize");

    public static Setting MaxSize { get; } = InRequest("--max-size", "matching.maxSize");

    public static Setting Skipped { get; } = new("--skipped FILE", "The result's skipped", "The report's Skipped");

    // Methods.
    public static Setting Method { get; } = InRequest("--method", "method");

    public static Setting Permutations { get; } = InRequest("--permutations", "permutations");

    public static Setting AutoPermutations { get; } = InRequest("--permutations auto", "autoPermutations");

    public static Setting Draws { get; } = InRequest("--draws", "draws");

    public static Setting Lag { get; } = InRequest("--lag", "options.lag");

    public static Setting Reorder { get; } = InRequest("--reorder", "options.reorder");

    public static Setting MaxFactors { get; } = InRequest("--max-factors", "options.maxFactors");

    public static Setting Ridge { get; } = InRequest("--ridge", "options.ridge");

    public static Setting Shuffles { get; } = InRequest("--shuffles", "options.shuffles");

    // Calibration and power.
    public static Setting Null { get; } = InRequest("--null", "null", "shuffle", "resample");

    public static Setting Subsample { get; } = InRequest("--subsample", "subsample");

    public static Setting Replace { get; } = InRequest("--replace", "replace");

    public static Setting TopFeatures { get; } = InRequest("--top-features", "topFeatures");

    public static Setting Power { get; } = InRequest("--power", "wantedPower");

    public static Setting Effect { get; } = InRequest("--effect", "effect");

    public static Setting Theory { get; } = InRequest("--theory", "theory");

    public static Setting Sizes { get; } = InRequest("--sizes", "sizes");

    // How a file is read.
    public static Setting IdColumn { get; } = InUpload("--id-column", "idColumn");

    public static Setting SamplesIn { get; } = InUpload("--samples-in", "samplesIn") with { Choices = ["rows", "columns"] };

    public static Setting Sheet { get; } = InUpload("--sheet", "sheet");

    public static Setting Layer { get; } = InUpload("--layer", "layer");

    public static Setting Pseudobulk { get; } = InUpload("--pseudobulk", "pseudobulk");

    public static implicit operator string(Setting setting) => setting.Option;

    public static string Capitalised(string word) => char.ToUpperInvariant(word[0]) + word[1..];

    public override string ToString() => Option;

    private static Setting InRequest(string option, string field, params string[] choices) =>
        new(option, field, Capitalised(field[(field.LastIndexOf('.') + 1)..])) { Choices = choices };

    // The .NET client has no options for reading a file.
    private static Setting InUpload(string option, string parameter) => new(option, parameter, $"the tool's {option}");
}
