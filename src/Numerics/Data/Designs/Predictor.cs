using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Designs;

/// <summary>A column of the sheet as it enters a model: categories, a slope or a spline.</summary>
/// <param name="Name">The column's name.</param>
/// <param name="Levels">Its categories, the reference first; none for numbers.</param>
/// <param name="Codes">Each sample's category.</param>
/// <param name="Columns">Its columns, if it is numbers.</param>
internal sealed record Predictor(string Name, List<string> Levels, int[] Codes, double[][] Columns)
{
    private static readonly HashSet<string> Gaps = new(["", "NA", "N/A", "#N/A", "NaN", "null"], StringComparer.OrdinalIgnoreCase);

    public bool IsFactor => Levels.Count > 0;

    /// <summary>Where a few cells of text made categories of a numeric column, a sentence that names them.</summary>
    public string? StrayText { get; init; }

    public static Predictor Read(Variable variable, SampleTable table, ColumnRoles roles, ICollection<string> warnings)
    {
        var field = table.FindField(variable.Column)!.Value;
        var name = table.Fields[field];
        var numbers = Numbers(table, field);
        if (variable.SplineDf > 0)
        {
            return numbers is null
                ? throw new InputException($"{variable} needs numbers. {Text(table, field)}")
                : new(name, [], [], NaturalSpline.Columns(numbers, variable.SplineDf));
        }

        var isFactor = variable.IsFactor || roles.IsFactor(field);
        if (numbers is not null && !isFactor)
        {
            DesignTraps.WarnOfCodes(name, numbers, warnings);
            return new(name, [], [], [numbers]);
        }

        var stray = isFactor || !table.Labels(field).Exists(label => SampleTable.Number(label) is not null) ? null : Text(table, field);
        if (stray is not null)
        {
            warnings.Add(
                $"Column '{name}' counts as categorical, since it is not all numbers. {stray} " +
                $"For a slope, correct or empty such cells; to confirm the categories, give {Setting.Factors} {name}.");
        }

        return Categories(table, field, numbers, roles.Reference(field)) with { StrayText = stray };
    }

    public static Predictor Categories(SampleTable table, int field, double[]? numbers = null, string? reference = null)
    {
        // 77 and 77.0 are one category.
        var labels = table.Samples.ConvertAll(sample => sample[field]);
        var spellings = numbers?.Zip(labels).DistinctBy(pair => pair.First + 0.0).OrderBy(pair => pair.First).ToList();
        var levels = spellings?.ConvertAll(pair => pair.Second) ?? table.Labels(field);
        if (spellings is not null)
        {
            var byNumber = spellings.ToDictionary();
            labels = [.. numbers!.Select(number => byNumber[number])];
        }

        if (reference is not null)
        {
            var first = FindLevel(levels, reference) ?? throw new InputException(
                $"{Setting.Reference} names '{reference}', which no sample in use has in column '{table.Fields[field]}'. " +
                Wording.Choices(reference, "values", levels));
            levels = [first, .. levels.Where(level => level != first)];
        }

        var places = levels.Index().ToDictionary(level => level.Item, level => level.Index);
        return new(table.Fields[field], levels, [.. labels.Select(label => places[label])], []);
    }

    public static string? FindLevel(List<string> levels, string wanted) =>
        levels.Contains(wanted) ? wanted : levels.Find(level => SampleTable.Number(level) is { } number && number == SampleTable.Number(wanted));

    /// <summary>Leaves out the samples with no value. NA is a gap among numbers, but a label, such as North America, among words.</summary>
    public static SampleTable WithKnown(SampleTable table, int field, ICollection<string> warnings)
    {
        var present = table with { Samples = table.Samples.FindAll(sample => !Gaps.Contains(sample[field])) };
        var kept = Numbers(present, field) is not null ? present.Samples : table.Samples.FindAll(sample => sample[field].Length > 0);
        if (kept.Count < table.Samples.Count)
        {
            var names = table.Samples.Except(kept).Select(sample => sample.Name);
            warnings.Add(
                $"Left out {Wording.Count(table.Samples.Count - kept.Count, "sample")} with no value in column '{table.Fields[field]}': " +
                $"{Wording.List(names)}.");
        }

        return kept.Count > 0 ? table with { Samples = kept } : throw new InputException($"Column '{table.Fields[field]}' has no value for any sample in use.");
    }

    /// <summary>The column's values, if all are numbers. A column with no decimal point may use the decimal comma.</summary>
    public static double[]? Numbers(SampleTable table, int field)
    {
        var usesPoint = table.Samples.Exists(sample => sample[field].Contains('.'));
        var numbers = table.Samples.ConvertAll(sample => SampleTable.Number(usesPoint ? sample[field] : sample[field].Replace(',', '.')));
        return numbers.Contains(null) ? null : [.. numbers.Select(number => number!.Value)];
    }

    /// <summary>Names the cells that are no numbers.</summary>
    public static string Text(SampleTable table, int field)
    {
        var cells = table.Samples.Where(sample => SampleTable.Number(sample[field].Replace(',', '.')) is null).ToList();
        var named = (cells.Count > 0 ? cells : table.Samples.FindAll(sample => SampleTable.Number(sample[field]) is null))
            .Select(sample => $"'{sample[field]}' for sample {sample.Name}");
        return $"Column '{table.Fields[field]}' holds {Wording.List(named, 3)}.";
    }

    /// <summary>Centres values in place, and gives their sum of squares.</summary>
    public static double Centre(double[] values) => Vectors.Centre(values, values[0], Vectors.Sum(values, values[0]) / values.Length, values);

    public double[] Indicator(int level) => Array.ConvertAll(Codes, code => code == level ? 1.0 : 0);

    /// <summary>How it was read, in words.</summary>
    public string Describe() => !IsFactor ? $"{Name} as {(Columns.Length == 1 ? "a slope" : $"a natural spline of {Columns.Length} degrees of freedom")}"
        : Levels.Count > 6 ? $"{Name} as {Levels.Count} categories"
        : $"{Name} as categories ({string.Join(", ", Levels.Select((level, place) => place == 0 ? level + " = reference" : level))})";
}
