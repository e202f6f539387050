using System.Globalization;
using System.Text;
using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>GSEA's phenotype file: a label, or the values of some traits, for each column of a matrix in order.</summary>
internal static class ClsFile
{
    private static readonly char[] Gaps = [' ', '\t', ',', ';', '"'];

    public static bool Starts(InputFile file)
    {
        var lines = file.Lines.PeekLines(2);
        if (lines.Count == 0 || lines[0].AsSpan().TrimEnd(" \t,;\""u8).Length > 40)
        {
            return false;
        }

        var words = Encoding.Latin1.GetString(lines[0]).Split(Gaps, StringSplitOptions.RemoveEmptyEntries);
        return IsNumeric(words) || (words.Length is 2 or 3 && Array.TrueForAll(words, word => CellKinds.Of(word) == CellKind.Integer)
            && lines.Count > 1 && lines[1].AsSpan().TrimStart(" \""u8) is [(byte)'#', ..]);
    }

    public static SampleSheet Read(InputFile file)
    {
        // The first line shows whether a spreadsheet has put its own separator between the words.
        var first = file.Lines.PeekLines(1)[0];
        file.Lines.Separator = first.Contains(Separators.Semicolon) ? Separators.Semicolon
            : first.Contains(Separators.Comma) ? Separators.Comma
            : Separators.Tab;
        var counts = Words(file.Lines.ReadRow()!);
        return IsNumeric(counts) ? ReadTraits(file) : ReadClasses(file, counts);
    }

    private static bool IsNumeric(string[] words) => words is [var word] && word.ToUpperInvariant() is "#NUMERIC" or "#CONTINUOUS";

    // Spaces separate the words, unless the line is already cut into cells.
    private static string[] Words(Row row) => row.Filled > 1
        ? Array.FindAll(row.Cells, cell => cell.Length > 0)
        : string.Concat(row.Cells).Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static SampleSheet ReadClasses(InputFile file, string[] counts)
    {
        var named = file.Lines.ReadRow() ?? throw file.Fault("it is cut short after its first line.");
        var names = Words(new(Array.ConvertAll(named.Cells, cell => cell.TrimStart('#', ' ')), named.Line));
        var labels = new List<string>();
        while (file.Lines.ReadRow() is { } row)
        {
            labels.AddRange(labels.Count <= file.Limits.Samples ? Words(row) : throw file.TooMany(file.Limits.Samples, "sample"));
        }

        if (counts.Length < 2 || counts[0].TrimStart('0') != labels.Count.ToString(CultureInfo.InvariantCulture))
        {
            var declared = CellText.Quote(string.Concat(counts.Take(1)));
            throw file.Fault($"its first line declares {declared} samples, but it has {Wording.Count(labels.Count, "label")}. " +
                "Give one label for each column of the matrix, without spaces in it.");
        }

        if (counts[1] != names.Length.ToString(CultureInfo.InvariantCulture) || names.Distinct().Count() < names.Length)
        {
            throw file.Fault(named.Line, $"the first line declares {counts[1]} classes, but the names are {Wording.List(names)}. " +
                "Give each class one name, without spaces.");
        }

        var meaning = Meanings(file, names, [.. labels.Distinct()]);
        return new() { Columns = ["group"], Rows = [.. labels.Select(label => new[] { meaning[label] })], ByPosition = true };
    }

    private static Dictionary<string, string> Meanings(InputFile file, string[] names, string[] labels)
    {
        var exact = names.ToHashSet();
        var loose = names.ToLookup(name => name, StringComparer.OrdinalIgnoreCase);
        string? NameOf(string label) => exact.Contains(label) ? label : loose[label].FirstOrDefault();
        if (Array.TrueForAll(labels, label => NameOf(label) is not null))
        {
            return labels.ToDictionary(label => label, label => NameOf(label)!);
        }

        if (labels.Length != names.Length || labels.Where((label, index) => NameOf(label) is { } name && name != names[index]).Any())
        {
            throw file.Fault($"its labels ({Wording.List(labels)}) do not fit its classes ({Wording.List(names)}). Use the names of the classes as labels.");
        }

        var mapping = Wording.List(labels.Select((label, index) => $"{label} is {names[index]}"), 30);
        var numbers = Array.ConvertAll(labels, label => int.TryParse(label, CultureInfo.InvariantCulture, out var number) ? number : -1);
        var differs = numbers.Min() >= 0 && !numbers.SequenceEqual(numbers.Order());
        file.Note($"labels take the class names in order of first appearance, as in GSEA: {mapping}." + (differs
            ? $" Read as indices they would differ ({numbers.Min()} would be {names[0]}); if that was meant, use the names as labels."
            : ""));
        return labels.Zip(names).ToDictionary();
    }

    private static SampleSheet ReadTraits(InputFile file)
    {
        var traits = new List<(string Name, List<string> Values)>();
        var numbers = new NumberFormat('.', isSettled: false);
        while (file.Lines.ReadRow() is { } row)
        {
            if (row.IsComment)
            {
                traits.Add((string.Join(' ', row.Cells).Trim('#', ' '), []));
                continue;
            }

            var values = traits.Count > 0 ? traits[^1].Values : throw file.Fault(row.Line, "a line such as #age must name the trait before its values.");
            foreach (var word in Words(row))
            {
                file.Memory.Hold(word);
                values.Add(numbers.Read(word, out var value) is { } cause ? throw file.Fault(row.Line, cause)
                    : values.Count == file.Limits.Samples ? throw file.TooMany(file.Limits.Samples, "sample")
                    : double.IsNaN(value) ? "" : word.Replace(',', '.'));
            }
        }

        if (traits.Count == 0 || traits.Exists(trait => trait.Values.Count == 0 || trait.Values.Count != traits[0].Values.Count)
            || traits.DistinctBy(trait => trait.Name).Count() < traits.Count)
        {
            throw file.Fault("each trait needs its own name and a value for every sample, but it has " +
                (traits.Count == 0 ? "no traits." : Wording.List(traits.Select(trait => $"{trait.Values.Count} for '{trait.Name}'")) + "."));
        }

        return new()
        {
            Columns = [.. traits.Select(trait => trait.Name)],
            Rows = [.. traits[0].Values.Select((_, sample) => traits.ConvertAll(trait => trait.Values[sample]))],
            ByPosition = true,
        };
    }
}
