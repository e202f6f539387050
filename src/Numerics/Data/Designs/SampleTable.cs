using System.Globalization;

namespace Widemean.Numerics.Designs;

/// <summary>A column of the matrix with its row of the sample sheet.</summary>
internal sealed record Sample(string Name, int Column, IReadOnlyList<string> Cells)
{
    /// <summary>Where the sample has several rows: for each column in which they differ, the message for whoever needs it.</summary>
    public Dictionary<int, string>? Conflicts { get; init; }

    public string this[int field] => Conflicts?.GetValueOrDefault(field) is { } conflict ? throw new InputException(conflict)
        : field < Cells.Count ? Cells[field] : "";
}

/// <summary>The samples that the matrix and the sheet share, in ordinal order of name.</summary>
/// <param name="Fields">The columns of the sheet.</param>
/// <param name="NameField">The one that holds the names, or -1.</param>
/// <param name="Samples">The samples.</param>
internal sealed record SampleTable(IReadOnlyList<string> Fields, int NameField, List<Sample> Samples)
{
    /// <summary>Finds a column by name, in any letter case where that is not ambiguous.</summary>
    public int? FindField(string name)
    {
        foreach (var comparison in (ReadOnlySpan<StringComparison>)[StringComparison.Ordinal, StringComparison.OrdinalIgnoreCase])
        {
            var matches = Enumerable.Range(0, Fields.Count).Where(field => Fields[field].Equals(name, comparison)).ToList();
            if (matches.Count > 0)
            {
                return matches.Count == 1
                    ? matches[0]
                    : throw new InputException($"The sample sheet has {matches.Count} columns called '{name}'. Rename all but one.");
            }
        }

        return null;
    }

    public int Field(string name, string option) => FindField(name) ?? throw new InputException(Fields.Count == 0
        ? $"{option} names column '{name}', but there is no sample sheet. Give one with {Setting.Samples}."
        : $"Unknown column '{name}' in {option}. {Wording.Choices(name, "columns", Fields)}");

    /// <summary>The distinct labels of a column, in ordinal order.</summary>
    public List<string> Labels(int field) =>
        [.. Samples.Select(sample => sample[field]).Where(label => label.Length > 0).Distinct().Order(StringComparer.Ordinal)];

    /// <summary>Keeps the samples that meet conditions <c>COLUMN=VALUE</c>; values of one column are alternatives.</summary>
    public SampleTable Where(IReadOnlyList<string> conditions)
    {
        var wanted = new Dictionary<int, HashSet<string>>();
        foreach (var condition in conditions)
        {
            var (field, value) = Assignment(condition, Setting.Where, "VALUE");
            wanted.TryAdd(field, []);
            wanted[field].UnionWith(Matching(field, value));
        }

        var kept = Samples.FindAll(sample => wanted.All(condition => condition.Value.Contains(sample[condition.Key])));
        return kept.Count > 0
            ? this with { Samples = kept }
            : throw new InputException($"No sample meets all of {Setting.Where} {string.Join(" and ", conditions)}.");
    }

    /// <summary>Reads <c>COLUMN=VALUE</c>. A column's name may itself hold '=', so the first split that names a column counts.</summary>
    public (int Field, string Value) Assignment(string text, Setting setting, string valueName)
    {
        var splits = Enumerable.Range(0, text.Length).Where(index => text[index] == '=').ToList();
        var split = splits.Count > 0
            ? splits.FirstOrDefault(index => FindField(text[..index].Trim()) is not null, splits[0])
            : throw new InputException($"{setting} takes COLUMN={valueName}, not '{text}'.");
        return (Field(text[..split].Trim(), setting), text[(split + 1)..].Trim());
    }

    public static double? Number(string cell) =>
        double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value) ? value : null;

    // pandas writes 77 as 77.0, so a number that no cell spells the same way matches by value.
    private List<string> Matching(int field, string value)
    {
        var labels = Labels(field);
        var matches = labels.Contains(value) || value.Length == 0 ? [value] : labels.FindAll(label => Number(label) is { } number && number == Number(value));
        return matches.Count > 0
            ? matches
            : throw new InputException($"No sample has '{value}' in column '{Fields[field]}'. {Wording.Choices(value, "values", labels)}");
    }
}
