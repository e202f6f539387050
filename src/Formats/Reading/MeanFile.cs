namespace Widemean.Formats.Reading;

/// <summary>Reads a mean vector: a feature id and a value a line, with or without a header.</summary>
internal static class MeanFile
{
    private const string Subject = "mean file";

    public static IReadOnlyDictionary<string, double> Read(string path, ICollection<string>? notes = null) =>
        InputFile.Open(path, Subject, InputLimits.SmallFile).Finish(Read, notes);

    public static IReadOnlyDictionary<string, double> Read(Stream stream, string name, ICollection<string>? notes = null) =>
        InputFile.Open(stream, name, Subject, InputLimits.SmallFile).Finish(Read, notes);

    private static Dictionary<string, double> Read(InputFile file)
    {
        var lines = Separators.OfTable(file);
        var rows = lines.PeekRows();
        var first = rows.FindIndex(row =>
            !row.IsComment && row[0].Length > 0 && !ColumnNames.NamesIds(row[0]) && row[1].Length > 0 && CellKinds.Of(row[1]) != CellKind.Text);
        if (first < 0)
        {
            throw file.Fault("it holds no values. Give a feature id and a number on each line.");
        }

        if (first > 0)
        {
            lines.SkipThrough(rows[first - 1]);
        }

        var numbers = NumberFormat.Detect(file, rows[first..], column => column == 1);
        var means = new Dictionary<string, double>(StringComparer.Ordinal);
        while (lines.ReadRow() is { } row)
        {
            if (row.Width != 2)
            {
                throw file.Fault(row.Line, $"it has {Numerics.Wording.Count(row.Width, "cell")}. Give a feature id and a number on each line.");
            }

            if ((numbers.Read(row[1], out var mean) ?? (double.IsNaN(mean) ? "the mean is missing. Give every feature a number." : null)) is { } cause)
            {
                throw file.Fault(row.Line, 1, "", cause);
            }

            if (!means.TryAdd(row[0], mean) && means[row[0]] != mean)
            {
                throw file.Fault(row.Line, $"{CellText.Quote(row[0])} already has another mean. Give each feature one.");
            }
        }

        return means;
    }
}
