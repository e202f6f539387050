using Widemean.Numerics.Data;

namespace Widemean.Numerics.Designs;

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
        var resolved = comparison.Design is not null ? FormulaDesigns.Resolve(comparison, table, warnings)
            : comparison.Trait is not null ? ModelDesigns.OfTrait(comparison, table, warnings)
            : oneSample ? GroupDesigns.OneSample(comparison, table, warnings)
            : comparison.Pair is not null ? GroupDesigns.Paired(comparison, table, warnings)
            : GroupDesigns.Independent(comparison, table, warnings);
        DesignTraps.WarnOfSubjects(resolved, table, warnings);
        if (new ColumnRoles(comparison, table).Fields.Except(resolved.Fields).Select(field => table.Fields[field]).ToList() is [_, ..] unused)
        {
            warnings.Add($"{Setting.Factors} or {Setting.Reference} names {Wording.List(unused)}, which the model does not use.");
        }

        var summary = resolved.Summary;
        var design = comparison.UnequalSpreads ? WithUnequalSpreads(resolved.Design) : resolved.Design;
        var adjusted = summary is { Covariates.Count: > 0, Term: null } ? $", adjusted for {string.Join(", ", summary.Covariates)}" : "";
        var spreads = comparison.UnequalSpreads ? ", allowing for unequal spreads" : "";
        var where = comparison.Where.Count > 0 ? $", where {string.Join(", ", comparison.Where)}" : "";
        return resolved with
        {
            Design = design,
            Summary = summary with { Description = summary.Description + adjusted + spreads + where },
            Name = summary.Term is null ? NameOf(comparison, summary) : resolved.Name,
            Table = table,
        };
    }

    private static Design WithUnequalSpreads(Design design)
    {
        if (ScheffeBasis.Misfit(design) is { } misfit)
        {
            throw new InputException($"{Setting.UnequalSpreads} {misfit}.");
        }

        var model = design.Model ?? LinearModel.OfGroups(design);
        return design with { Kind = DesignKinds.LinearModel, Sizes = [design.Columns.Length], Contrast = null, Model = model, UnequalSpreads = true };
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
            (Setting.Trait, comparison.Trait is not null),
            (comparison.Pair is not null ? Setting.Pair : Setting.Contrast, comparison.Pair is not null || comparison.Contrast.Count > 0),
        ];
        if (Array.FindAll(kinds, kind => kind.Given) is [var first, var second, ..])
        {
            throw new InputException($"{first.Option} and {second.Option} ask for different designs; give one of them.");
        }

        var outside = kinds[0].Given ? kinds[0].Option : kinds[1].Given ? kinds[1].Option
            : comparison.Pair is not null ? Setting.Pair.Option
            : comparison.Covariates.Count > 0 ? Setting.Covariates.Option
            : null;
        if (comparison.Design is not null && outside is not null)
        {
            throw new InputException($"{Setting.Design} is the whole model, and takes no {outside}. Write subjects, traits and covariates as its terms.");
        }

        if (comparison.Design is null && comparison.Test is not null)
        {
            throw new InputException($"{Setting.Test} names a term of {Setting.Design}, which is not given. For a column of groups, give {Setting.Group}.");
        }

        if (comparison.Trait is not null && (comparison.Group is not null || comparison.Compare.Count > 0))
        {
            throw new InputException(
                $"{Setting.Trait} takes the place of groups. To use only some samples, give {Setting.Where}; to adjust for the groups, {Setting.Covariates}.");
        }
    }
}
