using System.Globalization;

namespace Widemean.Numerics.Designs;

/// <summary>The column of a sample sheet that holds the matrix's sample names.</summary>
/// <param name="Field">Its place in the sheet.</param>
/// <param name="Cells">Its cell in each row.</param>
/// <param name="Columns">The matrix's column for each name that may stand in it.</param>
internal sealed record NameColumn(int Field, string[] Cells, Dictionary<string, int> Columns)
{
    /// <summary>What a column's name says of it, from the least to the most telling.</summary>
    private enum Claim
    {
        RowNumbers,
        None,
        Ids,
        Samples,
    }

    public int Matches { get; } = Cells.Where(Columns.ContainsKey).Distinct().Count();

    /// <summary>The column that matches most samples. Where numbers make several fit, their names decide, and a warning names both.</summary>
    public static NameColumn Find(SampleSheet sheet, IReadOnlyList<string> names, ICollection<string> warnings)
    {
        var candidates = Candidates(sheet, names);
        if (candidates.MaxBy(candidate => candidate.Matches) is not { Matches: > 0 } fullest)
        {
            throw new InputException($"No column of the sample sheet holds the matrix's sample names. The matrix has {Wording.List(names, 3)}; " +
                $"the sheet starts with {Wording.List(CellsOf(sheet, 0), 3)}.");
        }

        Claim ClaimOf(NameColumn column) => ClaimOfName(sheet.Columns[column.Field]);
        var readings = candidates.FindAll(other => other.Field == fullest.Field || other.Rivals(fullest, ClaimOf(other)));
        var chosen = readings.MaxBy(reading => (ClaimOf(reading), reading.Matches))!;
        var title = sheet.Columns[chosen.Field];
        if (readings.Find(other => other.Field != chosen.Field) is { } rival)
        {
            var passedOver = ClaimOf(rival) == Claim.RowNumbers ? "the row numbers in " : "";
            warnings.Add($"Samples were joined by the sample sheet's column '{title}', though {passedOver}'{sheet.Columns[rival.Field]}' would fit " +
                "their names too. If that is wrong, call the right column 'sample' and remove the other.");
        }
        else if (ClaimOf(chosen) == Claim.RowNumbers && chosen.CountsRows())
        {
            warnings.Add($"Samples were joined by the sample sheet's column '{title}', which only numbers its rows. Check that these are their names.");
        }

        return chosen;
    }

    private static string[] CellsOf(SampleSheet sheet, int field) => [.. sheet.Rows.Select(row => field < row.Count ? row[field] : "")];

    private static List<NameColumn> Candidates(SampleSheet sheet, IReadOnlyList<string> names)
    {
        var exact = new Dictionary<string, int>(StringComparer.Ordinal);
        for (var column = 0; column < names.Count; column++)
        {
            exact[names[column]] = column;
        }

        var candidates = sheet.Columns.Select((_, field) => new NameColumn(field, CellsOf(sheet, field), exact)).ToList();
        var most = candidates.Select(candidate => candidate.Matches).DefaultIfEmpty().Max();
        for (var field = 0; field < candidates.Count && most < Math.Min(names.Count, sheet.Rows.Count); field++)
        {
            var cells = candidates[field].Cells;
            var respelled = new NameColumn(field, cells, exact.Concat(SampleNames.Respelled([.. cells], exact)).ToDictionary());
            if (respelled.Matches > most)
            {
                candidates[field] = respelled;
            }
        }

        return candidates;
    }

    private static Claim ClaimOfName(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant() switch
    {
        "" or "x" or "x1" or "v1" or "column1" or "unnamed0" or "index" or "row" or "rownumber" or "rowid" or "no" or "nr" or "n" => Claim.RowNumbers,
        "sample" or "samples" or "sampleid" or "samplename" => Claim.Samples,
        "id" or "name" or "names" => Claim.Ids,
        var key when key.StartsWith("sample", StringComparison.Ordinal) => Claim.Ids,
        _ => name.StartsWith("...", StringComparison.Ordinal) ? Claim.RowNumbers : Claim.None,
    };

    // Ages and batches meet numbered samples by chance, so a column that does not claim to hold names must fit nearly as well, and repeat nothing.
    private bool Rivals(NameColumn fullest, Claim claim)
    {
        var fits = claim >= Claim.Ids ? 2 * Matches >= fullest.Matches : 5 * Matches >= 4 * fullest.Matches && Cells.Distinct().Count() == Cells.Length;
        return fits && Matches > 1 && Enumerable.Range(0, Cells.Length).Any(row => ColumnAt(row) >= 0 && ColumnAt(row) != fullest.ColumnAt(row));
    }

    private int ColumnAt(int row) => Columns.GetValueOrDefault(Cells[row], -1);

    private bool CountsRows()
    {
        var first = Cells[0] == "0" ? 0 : 1;
        return Cells.Index().All(cell => cell.Item == (first + cell.Index).ToString(CultureInfo.InvariantCulture));
    }
}
