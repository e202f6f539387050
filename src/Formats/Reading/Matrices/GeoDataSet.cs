namespace Widemean.Formats.Reading;

/// <summary>A GEO data set (GDS) in SOFT form: subsets that label the samples, then the table between two markers.</summary>
internal static class GeoDataSet
{
    private const string Begin = "!dataset_table_begin";
    private const string End = "!dataset_table_end";
    private const long BytesOfSample = 64;

    public static bool Starts(string firstLine) => firstLine.ToUpperInvariant() is ['^', ..] line
        && line.Split('=')[0].TrimEnd() is "^DATABASE" or "^DATASET" or "^SERIES" or "^PLATFORM" or "^SAMPLE";

    public static MatrixSource Open(InputFile file, MatrixReadOptions options)
    {
        file.Lines.Separator = Separators.Tab;
        var subsets = ReadSubsets(file);
        var header = file.Lines.ReadRow() ?? throw file.Fault($"it is cut short: the line {End} is missing. Download it again.");

        // The "full" form has columns of gene annotation after the samples.
        var listed = subsets.SelectMany(subset => subset.Samples).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var plan = ColumnPlan.Fixed(file, header.Take(header.Width), 0, column => column > 0 && IsSample(header[column]), options);
        var samples = plan.ValueNames();
        var annotations = new Annotations(file, samples);

        // Where only one kind of subset does more than name the donors, it is the comparison, and no option need say so.
        var factors = subsets.Select(subset => subset.Type).Distinct().ToList();
        var group = factors.Count == 2 && factors.Remove("individual") && factors[0] != "group" ? factors[0] : null;
        foreach (var subset in subsets)
        {
            foreach (var (index, _) in samples.Index().Where(sample => subset.Samples.Contains(sample.Item)))
            {
                annotations.Set(subset.Type, index, subset.Label);
                if (subset.Type == group)
                {
                    annotations.Set("group", index, subset.Label);
                }
            }
        }

        return MatrixSource.OfText(file, "GEO GDS SOFT", plan, options, End) with { Annotations = annotations.Sheet() };

        bool IsSample(string name) => listed.Contains(name) || name.StartsWith("GSM", StringComparison.OrdinalIgnoreCase);
    }

    private static List<Subset> ReadSubsets(InputFile file)
    {
        var subsets = new List<Subset>();
        while (file.Lines.ReadRow() is { } row)
        {
            var parts = row[0].Split('=', 2, StringSplitOptions.TrimEntries);
            switch (parts[0].ToLowerInvariant())
            {
                case Begin:
                    return subsets;
                case "^series" or "^platform" or "^sample":
                    throw file.Fault("it is a GEO family file, which holds no matrix. Download the series matrix file or a GDS file.");
                case "^subset":
                    subsets.Add(subsets.Count < 10_000 ? new() : throw file.TooMany(10_000, "subset"));
                    break;
                case "!subset_description" when subsets.Count > 0:
                    subsets[^1].Label = parts[^1];
                    break;
                case "!subset_type" when subsets.Count > 0:
                    subsets[^1].Type = parts[^1];
                    break;
                case "!subset_sample_id" when subsets.Count > 0:
                    file.Memory.Hold(BytesOfSample * parts[^1].AsSpan().Count(','));
                    subsets[^1].Samples.UnionWith(parts[^1].Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
                    break;
            }
        }

        throw file.Fault($"it is cut short: the line {Begin} is missing. Download it again.");
    }

    private sealed class Subset
    {
        public string Type { get; set; } = "subset";

        public string Label { get; set; } = "";

        public HashSet<string> Samples { get; } = new(StringComparer.OrdinalIgnoreCase);
    }
}
