using Widemean.Numerics.Data;
using Widemean.Numerics.Identifiers;

namespace Widemean.Numerics.Preparation;

/// <summary>What a user should know about the matrix itself, whatever the method.</summary>
internal static class DataWarnings
{
    public static void AboutValues(Census census, MatrixInfo matrix, Recipe recipe, ICollection<string> warnings)
    {
        if (census.Count(RowStatus.Missing) is > 0 and var missing)
        {
            var hint = recipe.Missing == MissingValues.Drop ? $" {Setting.Missing} mean would fill the gaps." : "";
            warnings.Add($"Dropped {Wording.Count(missing, "feature")} with missing values, first '{census.First(RowStatus.Missing, matrix)}'.{hint}");
        }

        if (census.Count(RowStatus.Constant) is > 0 and var constant)
        {
            warnings.Add($"Dropped {Wording.Count(constant, "constant feature")}, first '{census.First(RowStatus.Constant, matrix)}'.");
        }

        if (census.Filled > 0)
        {
            warnings.Add($"Filled the missing values of {Wording.Count(census.Filled, "feature")} with each feature's mean.");
        }

        if (census.Count(RowStatus.Summary) is > 0 and var summaries)
        {
            warnings.Add(
                $"Dropped {Wording.Count(summaries, "summary row")} of an aligner, first '{census.First(RowStatus.Summary, matrix)}': " +
                "such rows count the reads of no gene.");
        }

        if (AboutScale(census, recipe) is { } scale)
        {
            warnings.Add(scale);
        }
    }

    /// <summary>Looks at all ids once, so that analyses of a stored matrix need not.</summary>
    public static IdSurvey Survey(IReadOnlyList<string> ids)
    {
        var (repeated, alike) = RepeatedIds.WithAlikeRows(ids);
        return new(ids.Count, SummaryRows.Find(ids), SomeIds.Of(SpreadsheetDates.Among(ids)), SomeIds.Of(repeated))
        {
            Alike = alike.Count <= PagedIds.IdsPerPage ? new(alike, alike.ConvertAll(row => ids[row])) : null,
        };
    }

    public static void AboutRepeatedIds(IReadOnlyList<string> ids, ICollection<string> warnings)
    {
        if ((ids is PagedIds paged ? paged.Survey.Repeated : SomeIds.Of(RepeatedIds.Among(ids))) is { Count: > 0 } repeated)
        {
            warnings.Add($"There are repeated rows for {Wording.Count(repeated.Count, "feature id")}: {repeated.Listed()}. Every row is tested.");
        }
    }

    public static void AboutDates(IReadOnlyList<string> ids, ICollection<string> warnings, string noun = "feature id")
    {
        if ((ids is PagedIds paged ? paged.Survey.Dates : SomeIds.Of(SpreadsheetDates.Among(ids))) is { Count: > 0 } dates)
        {
            warnings.Add(
                $"A spreadsheet seems to have turned {Wording.Count(dates.Count, noun)} into dates: {dates.Listed()}. " +
                "They are kept as they are, since 2-Mar may be MARCH2 or MARC2.");
        }
    }

    private static string? AboutScale(Census census, Recipe recipe)
    {
        var unread = census.Count(RowStatus.FewReads);
        if (recipe.Counts is { Factors: var factors })
        {
            var done = $"dropped {Wording.Count(unread, "gene")} with few reads, normalised by TMM " +
                $"(factors {Wording.Number(factors.Min())} to {Wording.Number(factors.Max())}) and took log2 counts per million.";
            return recipe.WasInferred
                ? $"The values look like read counts, so {Setting.Transform} counts was applied: it {done} {Setting.Transform} none takes them as they are."
                : $"{Setting.Transform} counts {done}";
        }

        if (recipe.Transform == Transform.LogCpm)
        {
            return (unread > 0 ? $"Dropped {Wording.Count(unread, "gene")} without a read. " : "") +
                $"{Setting.Transform} log-cpm keeps genes with few reads and ignores composition, which can fake a difference. " +
                $"Prefer {Setting.Transform} counts.";
        }

        var values = census.Values;
        if (recipe.Transform != Transform.None)
        {
            return null;
        }

        if (!recipe.WasInferred && values.LookLikeCounts(census.Count(RowStatus.Usable)))
        {
            return $"The values look like raw counts{(values.AreWholeCounts ? "" : ", some of them estimated")}. Consider {Setting.Transform} counts.";
        }

        return values.LookUnlogged
            ? "The values look like unlogged intensities, so the largest features may drown the rest. " +
                $"Consider {Setting.Transform} log2, or {Setting.Transform} counts if they are estimated read counts."
            : null;
    }
}
