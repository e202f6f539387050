namespace Widemean.Numerics.Designs;

/// <summary>Joins a sample sheet with the columns of a matrix, by name.</summary>
internal static class SampleJoin
{
    public static SampleTable Join(IReadOnlyList<string> names, SampleSheet? sheet, ICollection<string> warnings)
    {
        var table = sheet switch
        {
            null => new([], -1, [.. names.Select((name, column) => new Sample(name, column, []))]),
            { ByPosition: true } => ByPosition(names, sheet),
            _ => ByName(names, sheet, warnings),
        };
        table.Samples.Sort((left, right) => string.CompareOrdinal(left.Name, right.Name));
        return table;
    }

    private static SampleTable ByPosition(IReadOnlyList<string> names, SampleSheet sheet) => sheet.Rows.Count == names.Count
        ? new(sheet.Columns, -1, [.. names.Select((name, column) => new Sample(name, column, sheet.Rows[column]))])
        : throw new InputException($"There are {Wording.Count(sheet.Rows.Count, "label")} for the matrix's {Wording.Count(names.Count, "sample")}. Labels without names need one for each column.");

    private static SampleTable ByName(IReadOnlyList<string> names, SampleSheet sheet, ICollection<string> warnings)
    {
        var (nameField, columns) = NameField(sheet, names);
        if (columns.ContainsKey(sheet.Columns[nameField]) && !Cells(sheet, nameField).Contains(sheet.Columns[nameField]))
        {
            warnings.Add($"The sample sheet has no header: its first line names sample '{sheet.Columns[nameField]}'. Its columns are called 1, 2 and so on.");
            sheet = new() { Columns = [.. sheet.Columns.Select((_, field) => $"{field + 1}")], Rows = [sheet.Columns, .. sheet.Rows] };
        }

        if (columns.Where(match => match.Key != names[match.Value]).OrderBy(match => match.Key, StringComparer.Ordinal).ToList() is [var first, ..] respelled)
        {
            warnings.Add($"Matched {Wording.Count(respelled.Count, "sample")} despite letter case or R's renaming, as the sheet's '{first.Key}' with the matrix's '{names[first.Value]}'.");
        }

        var samples = new Dictionary<string, Sample>(StringComparer.Ordinal);
        var absent = new List<string>();
        foreach (var row in sheet.Rows)
        {
            var name = nameField < row.Count ? row[nameField] : "";
            if (!columns.TryGetValue(name, out var column))
            {
                absent.Add(name);
            }
            else if (!samples.TryAdd(name, new(name, column, row)) && !samples[name].Cells.SequenceEqual(row))
            {
                throw new InputException($"Sample '{name}' stands twice in the sample sheet, with different values. Keep one row.");
            }
        }

        if (absent.Count > 0)
        {
            warnings.Add($"The matrix lacks {Wording.Count(absent.Count, "sample")} of the sample sheet: {Wording.List(absent)}.");
        }

        if (samples.Count < names.Count)
        {
            var unlisted = names.Except(samples.Values.Select(sample => names[sample.Column])).Order(StringComparer.Ordinal);
            warnings.Add($"Left out {Wording.Count(names.Count - samples.Count, "sample")} of the matrix that the sample sheet lacks: {Wording.List(unlisted)}.");
        }

        return new(sheet.Columns, nameField, [.. samples.Values]);
    }

    private static IEnumerable<string> Cells(SampleSheet sheet, int field) => sheet.Rows.Select(row => field < row.Count ? row[field] : "");

    // The column of the sheet that matches most samples, and the matrix's column for each name that may stand in it.
    private static (int Field, Dictionary<string, int> Columns) NameField(SampleSheet sheet, IReadOnlyList<string> names)
    {
        var exact = new Dictionary<string, int>(StringComparer.Ordinal);
        for (var column = 0; column < names.Count; column++)
        {
            exact[names[column]] = column;
        }

        var (best, most) = (0, 0);
        for (var field = 0; field < sheet.Columns.Count; field++)
        {
            var matches = Cells(sheet, field).Where(exact.ContainsKey).Distinct().Count();
            (best, most) = matches > most ? (field, matches) : (best, most);
        }

        var columns = exact;
        for (var field = 0; field < sheet.Columns.Count && most < Math.Min(names.Count, sheet.Rows.Count); field++)
        {
            var cells = Cells(sheet, field).ToHashSet();
            var loose = Respelled(cells, exact);
            if (cells.Count(exact.ContainsKey) + loose.Count is var matches && matches > most)
            {
                (best, most, columns) = (field, matches, exact.Concat(loose).ToDictionary());
            }
        }

        return most > 0 ? (best, columns) : throw new InputException(
            $"No column of the sample sheet holds the matrix's sample names. The matrix has {Wording.List(names, 3)}; the sheet starts with {Wording.List(Cells(sheet, 0), 3)}.");
    }

    // Only names that have one reading on both sides, so that ER+ and ER- never meet R's ER.
    private static List<KeyValuePair<string, int>> Respelled(HashSet<string> cells, Dictionary<string, int> exact)
    {
        var inMatrix = exact.Keys.ToLookup(Spelling);
        return
        [
            .. cells.Where(cell => cell.Length > 0).GroupBy(Spelling)
                .Where(alike => alike.Count() == 1 && inMatrix[alike.Key].Count() == 1 && !exact.ContainsKey(alike.First()))
                .Where(alike => IsRespelling(alike.First(), inMatrix[alike.Key].First()))
                .Select(alike => KeyValuePair.Create(alike.First(), exact[inMatrix[alike.Key].First()])),
        ];
    }

    // Two names that differ in their signs, neither of them as R writes it, are two samples.
    private static bool IsRespelling(string left, string right) => left.Equals(right, StringComparison.OrdinalIgnoreCase)
        || Spelling(left).Equals(left, StringComparison.OrdinalIgnoreCase) || Spelling(right).Equals(right, StringComparison.OrdinalIgnoreCase);

    // As R's make.names would write it, in capitals: 786-o becomes X786.O.
    private static string Spelling(string name) => (name is [var initial, ..] && (char.IsLetter(initial) || initial == '.') ? "" : "X")
        + string.Concat(name.Select(character => char.IsLetterOrDigit(character) || character == '_' ? char.ToUpperInvariant(character) : '.'));
}
