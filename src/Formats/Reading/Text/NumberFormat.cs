using System.Globalization;
using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>The decimal mark of a file, and the reading of its numbers.</summary>
/// <param name="mark">The point or the comma.</param>
/// <param name="isSettled">Whether the first rows showed the mark; if not, the other one is taken too where it cannot group thousands.</param>
internal sealed class NumberFormat(char mark, bool isSettled)
{
    private const string ThousandsAdvice = "Save the numbers without thousands separators, or with a decimal point and tabs between the cells.";

    public byte Mark => (byte)mark;

    /// <summary>Tells the mark from the cells of <paramref name="rows"/> in the columns that hold values.</summary>
    public static NumberFormat Detect(InputFile file, List<Row> rows, Predicate<int> isValue)
    {
        var point = new Evidence();
        var comma = new Evidence();
        var integers = 0;
        foreach (var row in rows)
        {
            for (var column = 0; column < row.Width; column++)
            {
                var kind = isValue(column) ? CellKinds.Of(row[column]) : CellKind.Missing;
                integers += kind == CellKind.Integer ? 1 : 0;
                if (kind == CellKind.Numeric)
                {
                    point.Add(row, column, '.');
                    comma.Add(row, column, ',');
                }
            }
        }

        var usual = file.Lines.Separator == Separators.Semicolon ? ',' : '.';
        if (point.Certain + comma.Certain > 0)
        {
            return new(comma.Certain > point.Certain ? ',' : '.', isSettled: true);
        }

        var (found, evidence) = comma.Doubtful > point.Doubtful ? (',', comma) : ('.', point);
        if (evidence.First is not var (line, index, cell))
        {
            return new(usual, isSettled: false);
        }

        // Counts with thousands separators have small whole numbers among them; values rounded to three decimals have none.
        if (found != usual && integers > 0)
        {
            throw file.Fault(line, index, "", Ambiguity(cell));
        }

        if (found != usual || integers >= 10)
        {
            file.Note($"the '{found}' in numbers such as {cell} was read as a decimal mark. If it groups thousands, save the numbers without it.");
        }

        return new(found, isSettled: true);
    }

    /// <summary>Reads any finite number that needs no second look, without making a string of it.</summary>
    public bool TryRead(ReadOnlySpan<byte> cell, out double value)
    {
        if (cell.IsEmpty || cell.SequenceEqual("NA"u8))
        {
            value = double.NaN;
            return true;
        }

        return ShortDecimal.Read(cell, 0, Mark, out value) == cell.Length
            || (mark == '.' && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value));
    }

    /// <summary>Reads a cell, a missing one as NaN. Gives null, or what is wrong with it.</summary>
    public string? Read(string cell, out double value)
    {
        value = double.NaN;
        if (CellKinds.IsMissing(cell))
        {
            return null;
        }

        var other = mark == '.' ? ',' : '.';
        if (!double.TryParse(cell.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out value) || !double.IsFinite(value))
        {
            return double.IsInfinity(value) || CellKinds.IsInfinite(cell)
                ? $"{CellText.Quote(cell)} is infinite, as the logarithm of zero is. Use {Setting.Transform} on the raw values, or write NA."
                : CellKinds.IsNumber(cell) && cell.AsSpan().ContainsAny(",.' ") && char.IsAsciiDigit(cell[^1]) && cell[0] is not ('<' or '>' or '\u2212')
                ? $"{CellText.Quote(cell)} is not a plain number. {ThousandsAdvice}"
                : $"{CellText.Quote(cell)} is not a number. Correct it, or write NA for a missing value.";
        }

        return !cell.Contains(other) ? null
            : MayGroupThousands(cell, other) ? Ambiguity(cell)
            : isSettled ? $"{CellText.Quote(cell)} has '{other}' as its decimal mark, but the first rows have '{mark}'. Use one mark throughout."
            : null;
    }

    private static string Ambiguity(string cell) => $"the mark in {CellText.Quote(cell)} may be a decimal mark or a thousands separator. {ThousandsAdvice}";

    private static bool MayGroupThousands(string cell, char mark)
    {
        var digits = cell.AsSpan().TrimStart('-');
        return digits.Length is >= 5 and <= 7 && digits[^4] == mark && digits[0] != '0' && !digits[^3..].ContainsAnyExceptInRange('0', '9');
    }

    private sealed class Evidence
    {
        public int Certain { get; private set; }

        public int Doubtful { get; private set; }

        public (long Line, int Column, string Cell)? First { get; private set; }

        public void Add(Row row, int column, char mark)
        {
            var cell = row[column];
            if (cell.AsSpan().Count(mark) != 1)
            {
                return;
            }

            if (MayGroupThousands(cell, mark))
            {
                Doubtful++;
                First ??= (row.Line, column, cell);
            }
            else
            {
                Certain++;
            }
        }
    }
}
