namespace Widemean.Numerics.Designs;

/// <summary>The samples that carry one label in a column of the sheet.</summary>
internal sealed record Group(string Name, int Field, List<Sample> Samples)
{
    public GroupSummary Summary() => new() { Name = Name, Size = Samples.Count };

    public override string ToString() => $"{Name} (n = {Samples.Count})";
}

/// <summary>Finds the column of labels, and the groups to compare.</summary>
internal static class Grouping
{
    public static List<Group> Groups(Comparison comparison, SampleTable table, ICollection<string> warnings)
    {
        var field = LabelField(comparison, table, warnings);
        var labels = table.Labels(field);
        if (comparison.Compare.Concat(comparison.Contrast.SelectMany(row => row.Keys)).FirstOrDefault(name => !labels.Contains(name)) is { } unknown)
        {
            var among = comparison.Where.Count > 0 ? $" among the samples that {Setting.Where} keeps" : "";
            throw new InputException($"Unknown group '{unknown}' in column '{table.Fields[field]}'{among}. {Wording.Choices(unknown, "groups", labels)}");
        }

        if (comparison.Compare.Distinct().Count() < comparison.Compare.Count)
        {
            throw new InputException($"{Setting.Compare} {string.Join(',', comparison.Compare)} names a group twice.");
        }

        var chosen = comparison.Compare.Count > 0 ? comparison.Compare : labels;
        if (comparison.Compare.Count == 0 && new ColumnRoles(comparison, table).Reference(field) is { } reference)
        {
            var last = Predictor.FindLevel(labels, reference) ?? throw new InputException(
                $"Unknown group '{reference}' in {Setting.Reference}. {Wording.Choices(reference, "groups", labels)}");
            chosen = [.. labels.Where(label => label != last), last];
        }

        WarnOfStrayLabels(table, field, labels, chosen, warnings);
        var members = table.Samples.ToLookup(sample => sample[field]);
        return [.. chosen.Select(label => new Group(label, field, [.. members[label]]))];
    }

    private static int LabelField(Comparison comparison, SampleTable table, ICollection<string> warnings)
    {
        if (comparison.Group is { } named)
        {
            return table.Field(named, Setting.Group);
        }

        if (table.FindField("group") is { } group)
        {
            return group;
        }

        var others = Enumerable.Range(0, table.Fields.Count).Where(field => field != table.NameField).ToList();
        if (others.Count <= 1)
        {
            return others.Count == 1
                ? others[0]
                : throw new InputException(
                    $"Nothing says which sample is in which group. Give a sample sheet with {Setting.Samples}, or ask for {Setting.OneSample}.");
        }

        var wanted = comparison.Compare.Concat(comparison.Contrast.SelectMany(row => row.Keys)).ToList();
        if (wanted.Count > 0 && others.FindAll(field => !wanted.Except(table.Labels(field)).Any()) is [var only])
        {
            warnings.Add($"Took the groups from column '{table.Fields[only]}', the only one that has them all.");
            return only;
        }

        throw new InputException(
            $"No column is called 'group'; name the column of labels with {Setting.Group}. " +
            $"The columns are {Wording.List(others.Select(field => table.Fields[field]), 30)}.");
    }

    private static void WarnOfStrayLabels(SampleTable table, int field, List<string> labels, IReadOnlyList<string> chosen, ICollection<string> warnings)
    {
        if (table.Samples.FindAll(sample => sample[field].Length == 0) is { Count: > 0 } unlabelled)
        {
            warnings.Add(
                $"Left out {Wording.Count(unlabelled.Count, "sample")} with nothing in column '{table.Fields[field]}': " +
                $"{Wording.List(unlabelled.Select(sample => sample.Name))}.");
        }

        foreach (var spellings in labels.GroupBy(label => label, StringComparer.OrdinalIgnoreCase)
            .Where(spellings => spellings.Count() > 1 && spellings.Any(chosen.Contains)))
        {
            warnings.Add($"The labels {Wording.List(spellings)} differ only in letter case, and count as different groups.");
        }
    }
}
