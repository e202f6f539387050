using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>A GEO series matrix: lines about the series and its samples, then the table between two markers.</summary>
internal static class GeoSeriesMatrix
{
    private const string Begin = "!series_matrix_table_begin";
    private const string End = "!series_matrix_table_end";

    private static readonly string[] ReplicateWords = ["biological replicate", "biological rep", "replicate", "rep"];

    public static bool Starts(string firstLine) => firstLine.TrimStart('"') is var line
        && (line.StartsWith("!Series_", StringComparison.OrdinalIgnoreCase) || line.StartsWith("!Sample_", StringComparison.OrdinalIgnoreCase));

    public static MatrixSource Open(InputFile file, MatrixReadOptions options)
    {
        var lines = Separators.OfLists(file);
        var described = new List<Row>();
        for (var row = Next(file); !Is(row, Begin); row = Next(file))
        {
            if (row[0].StartsWith("!Sample_", StringComparison.OrdinalIgnoreCase))
            {
                described.Add(described.Count < 10_000 ? row : throw file.TooMany(10_000, "!Sample_ line"));
            }
        }

        var header = lines.ReadRow() ?? throw file.Fault($"it is cut short: the line {End} is missing. Download it again.");
        if (Is(header, End) || (lines.PeekRows() is [var next, ..] && Is(next, End)))
        {
            throw file.Fault("the table of this series matrix is empty, as it is for most sequencing series. " +
                "The values are in the supplementary files on the series' GEO page.");
        }

        var plan = ColumnPlan.Fixed(file, header.Take(header.Width), 0, column => column > 0, options);
        return MatrixSource.OfText(file, "GEO series matrix", plan, options, End) with { Annotations = Describe(file, plan.ValueNames(), described) };
    }

    private static Row Next(InputFile file) => file.Lines.ReadRow() ?? throw file.Fault($"it is cut short: the line {Begin} is missing. Download it again.");

    private static bool Is(Row row, string key) => row[0].Equals(key, StringComparison.OrdinalIgnoreCase);

    private static SampleSheet? Describe(InputFile file, string[] samples, List<Row> described)
    {
        var columns = ColumnsOf(file, samples, described.Find(row => Is(row, "!Sample_geo_accession")));
        var annotations = new Annotations(file, samples);
        string[]? titles = null;
        foreach (var row in described)
        {
            var key = row[0]["!Sample_".Length..].ToLowerInvariant();
            var channel = key.EndsWith("_ch2", StringComparison.Ordinal) ? " ch2" : "";
            var isCharacteristic = key.StartsWith("characteristics", StringComparison.Ordinal);
            if (!isCharacteristic && key != "title" && !key.StartsWith("source_name", StringComparison.Ordinal))
            {
                continue;
            }

            var cells = row.Cells.Length > columns.DefaultIfEmpty().Max() ? Array.ConvertAll(columns, column => row[column])
                : throw TableHead.WrongWidth(file, row.Line, row.Cells.Length, samples.Length + 1);
            if (isCharacteristic)
            {
                AddCharacteristics(annotations, cells, channel);
            }
            else
            {
                annotations.Add(key == "title" ? key : "source" + channel, cells);
                titles = key == "title" ? cells : titles;
            }
        }

        if (titles is not null && !annotations.HasOrVaries("group") && GroupsOf(titles) is { } groups)
        {
            annotations.Add("group", groups);
            file.Note($"no characteristic tells the samples apart, so 'group' was made from their titles: {Wording.List(groups.Distinct())}.");
        }

        return annotations.Sheet();
    }

    // Where each sample of the table stands in the lines above it, which matters once someone has moved or deleted a column.
    private static int[] ColumnsOf(InputFile file, string[] samples, Row? accessions)
    {
        var places = accessions?.Cells.Index().DistinctBy(cell => cell.Item, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(cell => cell.Item, cell => cell.Index, StringComparer.OrdinalIgnoreCase);
        return [.. samples.Select((sample, index) => places is null ? index + 1 : places.TryGetValue(sample, out var place) ? place
            : throw file.Fault(accessions!.Line, $"the table's sample {CellText.Quote(sample)} is not among these accessions. Download the file again."))];
    }

    // A line may hold different keys for different samples, so each cell is split by itself.
    private static void AddCharacteristics(Annotations annotations, string[] cells, string channel)
    {
        foreach (var (sample, cell) in cells.Index().Where(cell => cell.Item.Length > 0))
        {
            var colon = cell.IndexOf(": ", StringComparison.Ordinal) is var spaced and > 0 ? spaced : cell.IndexOf(':');
            annotations.Set((colon > 0 ? cell[..colon].TrimEnd() : "characteristics") + channel, sample, cell[(colon + 1)..].TrimStart());
        }
    }

    // Titles such as "A375 Control rep1" name a group and a replicate. Words that all titles start with are left out.
    private static string[]? GroupsOf(string[] titles)
    {
        var stems = Array.ConvertAll(titles, title =>
        {
            var stem = title.TrimEnd(')').TrimEnd("0123456789".ToCharArray()).TrimEnd(" _-.,#(".ToCharArray());
            var word = Array.Find(ReplicateWords, word => stem.EndsWith(word, StringComparison.OrdinalIgnoreCase)
                && stem.Length > word.Length && !char.IsLetter(stem[^(word.Length + 1)]));
            return stem[..^(word?.Length ?? 0)].TrimEnd(" _-.,(".ToCharArray());
        });
        var sizes = stems.CountBy(stem => stem).ToList();
        if (sizes.Count < 2 || sizes.Exists(size => size.Value < 2 || size.Key.Length == 0))
        {
            return null;
        }

        var shared = stems[0].AsSpan(0, stems.Min(stem => stem.AsSpan().CommonPrefixLength(stems[0]))).LastIndexOfAny(' ', '_') + 1;
        return Array.ConvertAll(stems, stem => stem[shared..]);
    }
}
