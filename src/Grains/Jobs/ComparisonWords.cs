using System.Globalization;
using Widemean.Numerics;

namespace Widemean.Grains.Jobs;

/// <summary>A comparison as it was asked for, short enough for a list of jobs.</summary>
internal static class ComparisonWords
{
    private const int MostLetters = 200;

    public static string Of(Comparison comparison)
    {
        string?[] clauses =
        [
            Tested(comparison),
            comparison.Design is { } formula ? $"model {formula.Trim()}" : null,
            comparison.Pair is { } pair ? $"within {pair}" : null,
            comparison.Covariates.Count > 0 ? $"adjusted for {string.Join(" and ", comparison.Covariates)}" : null,
            comparison.UnequalSpreads ? "unequal spreads" : null,
            comparison.Where.Count > 0 ? $"where {string.Join(", ", comparison.Where)}" : null,
        ];
        var words = new StringInfo(string.Join(", ", clauses.OfType<string>()));
        return words.LengthInTextElements <= MostLetters ? words.String : words.SubstringByTextElements(0, MostLetters - 1) + "…";
    }

    private static string? Tested(Comparison comparison) => comparison switch
    {
        { CompareEach.Count: > 0 } => string.Join("; ", comparison.CompareEach.Select(groups => string.Join(" vs ", groups))),
        { Contrast.Count: > 0 } => "contrast " + string.Join("; ", comparison.Contrast.Select(Weights)),
        { Mean: not null } => "against given means",
        { OneSample: true } => "against zero",
        { Trait: { } trait } => $"trait {trait}",
        { Compare.Count: > 0 } => string.Join(" vs ", comparison.Compare),
        { Design: not null } => comparison.Test,
        _ => comparison.Group is { } column ? $"all groups of {column}" : "all groups",
    };

    private static string Weights(IReadOnlyDictionary<string, double> row) =>
        string.Join(' ', row.Select(weight => string.Create(CultureInfo.InvariantCulture, $"{weight.Key}={weight.Value}")));
}
