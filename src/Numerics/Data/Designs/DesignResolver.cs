using Widemean.Numerics.Data;

namespace Widemean.Numerics.Designs;

/// <summary>A design with its description for users.</summary>
internal sealed record ResolvedDesign(Design Design, DesignSummary Summary)
{
    /// <summary>The comparison in a word or two, for a column of a table.</summary>
    public string Name { get; init; } = "";
}

/// <summary>Turns a <see cref="Comparison"/> into a <see cref="Design"/>, or says why it is none.</summary>
internal static class DesignResolver
{
    public static ResolvedDesign Resolve(Comparison comparison, MatrixInfo matrix, ICollection<string> warnings)
    {
        try
        {
            return Choose(comparison, matrix, warnings);
        }
        catch (InputException fault)
        {
            fault.After(warnings);
            throw;
        }
    }

    private static ResolvedDesign Choose(Comparison comparison, MatrixInfo matrix, ICollection<string> warnings)
    {
        var oneSample = comparison.OneSample || comparison.Mean is not null;
        RefuseConflicts(comparison, oneSample);
        var table = SampleJoin.Join(matrix.SampleNames, comparison.Samples ?? matrix.Annotations, warnings).Where(comparison.Where);
        var resolved = comparison.Trait is not null ? ModelDesigns.OfTrait(comparison, table, warnings)
            : oneSample ? GroupDesigns.OneSample(comparison, table, warnings)
            : comparison.Pair is not null ? GroupDesigns.Paired(comparison, table, warnings)
            : GroupDesigns.Independent(comparison, table, warnings);

        var summary = resolved.Summary;
        var adjusted = summary.Covariates.Count > 0 ? $", adjusted for {string.Join(", ", summary.Covariates)}" : "";
        var where = comparison.Where.Count > 0 ? $", where {string.Join(", ", comparison.Where)}" : "";
        return resolved with { Summary = summary with { Description = summary.Description + adjusted + where }, Name = NameOf(comparison, summary) };
    }

    private static string NameOf(Comparison comparison, DesignSummary summary) => summary.Kind switch
    {
        "trait" => comparison.Trait!,
        "one-sample" => summary.Groups[0].Name,
        "contrast" => string.Join("; ", comparison.Contrast.Select(row => GroupDesigns.Spell(row, summary.Groups.Select(group => group.Name)))),
        _ => string.Join(" vs ", summary.Groups.Select(group => group.Name)),
    };

    private static void RefuseConflicts(Comparison comparison, bool oneSample)
    {
        (string Option, bool Given)[] kinds =
        [
            (comparison.OneSample ? Setting.OneSample : Setting.Mean, oneSample),
            (Setting.Pair, comparison.Pair is not null),
            (Setting.Trait, comparison.Trait is not null),
            (Setting.Contrast, comparison.Contrast.Count > 0),
        ];
        if (Array.FindAll(kinds, kind => kind.Given) is [var first, var second, ..])
        {
            throw new InputException($"{first.Option} and {second.Option} ask for different designs; give one of them.");
        }

        if (comparison.Trait is not null && (comparison.Group is not null || comparison.Compare.Count > 0))
        {
            throw new InputException(
                $"{Setting.Trait} takes the place of groups. To use only some samples, give {Setting.Where}; to adjust for the groups, {Setting.Covariates}.");
        }

        if (comparison.Pair is not null && comparison.Covariates.Count > 0)
        {
            throw new InputException(
                $"{Setting.Pair} takes no {Setting.Covariates}: pairing already removes all that is constant within a subject. " +
                $"For more, drop {Setting.Pair} and name its column among the covariates.");
        }
    }
}
