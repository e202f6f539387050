using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>The care that the cells of any sample sheet get, wherever it came from.</summary>
internal static class SheetCells
{
    public static SampleSheet Tidy(InputFile file, string[] columns, List<string[]> rows)
    {
        for (var column = 0; column < columns.Length; column++)
        {
            UseDecimalPoint(file, columns[column], rows, column);
            NoteLookalikes(file, columns[column], rows, column);
        }

        return new() { Columns = columns, Rows = rows };
    }

    // Left as it is, an age of 29,5 would make the covariate categorical.
    private static void UseDecimalPoint(InputFile file, string name, List<string[]> rows, int column)
    {
        if (rows.Find(row => row[column].Contains(',')) is not { } example)
        {
            return;
        }

        var numbers = new NumberFormat(',', isSettled: true);
        if (rows.TrueForAll(row => numbers.Read(row[column], out _) is null))
        {
            if (file.Container != Container.Text || file.Lines.Separator != Separators.Semicolon)
            {
                file.Note($"the comma in column {CellText.Quote(name)}, as in {example[column]}, was read as a decimal mark.");
            }

            rows.ForEach(row => row[column] = row[column].Replace(',', '.'));
        }
    }

    // A label typed in two ways makes a group of its own, which --compare would leave out.
    private static void NoteLookalikes(InputFile file, string name, List<string[]> rows, int column)
    {
        var spellings = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var row in rows)
        {
            var label = row[column];
            var plain = Plain(row[column]);
            if (plain.Length > 0 && !spellings.TryAdd(plain, label) && spellings[plain] != label)
            {
                file.Note($"column {CellText.Quote(name)} has both {CellText.Quote(spellings[plain])} and {CellText.Quote(label)}, " +
                    "which count as different labels. If they are one, spell them alike.");
                return;
            }
        }
    }

    // Without a closing full stop or ".0", and with full-width letters as ordinary ones.
    private static string Plain(string label)
    {
        var letters = (label.EndsWith(".0", StringComparison.Ordinal) ? label[..^2] : label.TrimEnd('.')).ToCharArray();
        for (var index = 0; index < letters.Length; index++)
        {
            letters[index] -= letters[index] is >= '\uff01' and <= '\uff5e' ? '\ufee0' : '\0';
        }

        return new(letters);
    }
}
