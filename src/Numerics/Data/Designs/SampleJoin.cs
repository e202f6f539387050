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
        : throw new InputException($"There are {Wording.Count(sheet.Rows.Count, "label")} for the matrix's {Wording.Count(names.Count, "sample")}. " +
            "Labels without names need one for each column.");

    private static SampleTable ByName(IReadOnlyList<string> names, SampleSheet sheet, ICollection<string> warnings)
    {
        var nameColumn = NameColumn.Find(sheet, names, warnings);
        var title = sheet.Columns[nameColumn.Field];
        if (nameColumn.Columns.ContainsKey(title) && !nameColumn.Cells.Contains(title))
        {
            warnings.Add($"The sample sheet has no header: its first line names sample '{title}'. Its columns are called 1, 2 and so on.");
            sheet = new() { Columns = [.. sheet.Columns.Select((_, field) => $"{field + 1}")], Rows = [sheet.Columns, .. sheet.Rows] };
        }

        NoteRespelling(names, nameColumn, warnings);
        var samples = new Dictionary<string, Sample>(StringComparer.Ordinal);
        var absent = new List<string>();
        var repeated = new List<string>();
        foreach (var row in sheet.Rows)
        {
            var name = nameColumn.Field < row.Count ? row[nameColumn.Field] : "";
            if (!nameColumn.Columns.TryGetValue(name, out var column))
            {
                absent.Add(name);
            }
            else if (!samples.TryAdd(name, new(name, column, row)) && !samples[name].Cells.SequenceEqual(row))
            {
                repeated.Add(name);
                samples[name] = WithRow(samples[name], row, sheet.Columns);
            }
        }

        if (repeated.Count > 0)
        {
            warnings.Add($"The sample sheet has several rows for {Wording.Count(repeated.Distinct().Count(), "sample")}, first '{repeated[0]}', " +
                "as for lanes or runs. Each counts once.");
        }

        if (absent.Count > 0)
        {
            absent = [.. absent.Distinct()];
            warnings.Add($"The matrix lacks {Wording.Count(absent.Count, "sample")} of the sample sheet: {Wording.List(absent)}.");
        }

        if (samples.Count < names.Count)
        {
            var unlisted = names.Except(samples.Values.Select(sample => names[sample.Column])).Order(StringComparer.Ordinal);
            warnings.Add(
                $"Left out {Wording.Count(names.Count - samples.Count, "sample")} of the matrix that the sample sheet lacks: {Wording.List(unlisted)}.");
        }

        return new(sheet.Columns, nameColumn.Field, [.. samples.Values]);
    }

    private static void NoteRespelling(IReadOnlyList<string> names, NameColumn nameColumn, ICollection<string> warnings)
    {
        var respelled = nameColumn.Columns.Where(match => match.Key != names[match.Value]).OrderBy(match => match.Key, StringComparer.Ordinal).ToList();
        if (respelled is [var (cell, column), ..])
        {
            var how = SampleNames.IsPath(cell) != SampleNames.IsPath(names[column]) || Math.Abs(cell.Length - names[column].Length) > 1
                ? "by the names of their files"
                : "despite letter case or R's renaming";
            warnings.Add($"Matched {Wording.Count(respelled.Count, "sample")} {how}, as the sheet's '{cell}' with the matrix's '{names[column]}'.");
        }
    }

    // The rows of one sample may differ in the columns that the design leaves alone.
    private static Sample WithRow(Sample sample, IReadOnlyList<string> row, IReadOnlyList<string> fields)
    {
        var other = new Sample(sample.Name, sample.Column, row);
        var conflicts = sample.Conflicts ?? [];
        for (var field = 0; field < fields.Count; field++)
        {
            if (!conflicts.ContainsKey(field) && sample[field] != other[field])
            {
                conflicts[field] = $"Sample '{sample.Name}' stands twice in the sample sheet, with different values in column '{fields[field]}': " +
                    $"'{sample[field]}' and '{other[field]}'. Keep one row, or make them agree.";
            }
        }

        return sample with { Conflicts = conflicts };
    }
}
