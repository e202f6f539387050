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
        var columns = new Dictionary<string, int>(StringComparer.Ordinal);
        for (var column = 0; column < names.Count; column++)
        {
            columns[names[column]] = column;
        }

        var nameField = NameField(sheet, columns, names);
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
            var unlisted = names.Where(name => !samples.ContainsKey(name)).Order(StringComparer.Ordinal);
            warnings.Add($"Left out {Wording.Count(names.Count - samples.Count, "sample")} of the matrix that the sample sheet lacks: {Wording.List(unlisted)}.");
        }

        return new(sheet.Columns, nameField, [.. samples.Values]);
    }

    private static int NameField(SampleSheet sheet, Dictionary<string, int> columns, IReadOnlyList<string> names)
    {
        IEnumerable<string> Cells(int field) => sheet.Rows.Select(row => field < row.Count ? row[field] : "");

        var (best, most) = (0, 0);
        for (var field = 0; field < sheet.Columns.Count; field++)
        {
            var matches = Cells(field).Where(columns.ContainsKey).Distinct().Count();
            (best, most) = matches > most ? (field, matches) : (best, most);
        }

        return most > 0 ? best : throw new InputException(
            $"No column of the sample sheet holds the matrix's sample names. The matrix has {Wording.List(names, 3)}; the sheet starts with {Wording.List(Cells(0), 3)}.");
    }
}
