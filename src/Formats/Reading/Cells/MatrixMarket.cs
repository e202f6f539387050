using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Widemean.Numerics;

namespace Widemean.Formats.Reading;

/// <summary>The values of a Matrix Market file, as coordinates or as an array. Its declared counts are checked against the content.</summary>
internal sealed class MatrixMarket
{
    private readonly InputFile _file;
    private readonly bool _isArray;
    private readonly bool _isPattern;
    private readonly long _entries;

    /// <summary>Reads the header.</summary>
    public MatrixMarket(InputFile file)
    {
        _file = file;
        var banner = NextWords(skipsComments: false);
        if (banner is not ["%%matrixmarket", "matrix", "coordinate" or "array", "integer" or "real" or "double" or "pattern", "general"])
        {
            throw file.Fault(1, "only a general Matrix Market matrix of integers or reals holds values by gene and cell. Save it as one.");
        }

        _isArray = banner[2] == "array";
        _isPattern = banner[3] == "pattern";
        var sizes = Array.ConvertAll(NextWords(skipsComments: true), word => long.TryParse(word, CultureInfo.InvariantCulture, out var size) ? size : -1);
        if (sizes.Length != (_isArray ? 2 : 3) || sizes.Min() < 0)
        {
            throw file.Fault("the line with its numbers of rows, columns and entries is missing. Download it again.");
        }

        Rows = Math.Max(sizes[0], sizes[1]) <= file.Limits.Features ? (int)sizes[0] : throw file.TooMany(file.Limits.Features, "row or column");
        Columns = (int)sizes[1];
        _entries = _isArray ? sizes[0] * sizes[1] : sizes[2];
    }

    public int Rows { get; }

    public int Columns { get; }

    public static bool Starts(string firstLine) => firstLine.StartsWith("%%MatrixMarket", StringComparison.OrdinalIgnoreCase);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(CellSums sums, bool cellsAreRows)
    {
        var lines = _file.Lines;
        var found = 0L;
        for (; lines.TryRead(out var line); lines.Release())
        {
            var text = lines.Bytes(line);
            if (text[0] == '%')
            {
                continue;
            }

            if (found == _entries)
            {
                throw _file.Fault(line.Number, $"more follows the {_entries} entries that the file declares. Download it again.");
            }

            var position = 0;
            var row = _isArray ? (found % Rows) + 1 : Next(text, ref position);
            var column = _isArray ? (found / Rows) + 1 : Next(text, ref position);
            var value = _isPattern ? 1 : Next(text, ref position);
            if (!IsIndex(row, Rows) || !IsIndex(column, Columns) || double.IsInfinity(value) || !text[position..].TrimEnd(" \t"u8).IsEmpty)
            {
                throw Unfit(line);
            }

            sums.Add((int)(cellsAreRows ? row : column) - 1, (int)(cellsAreRows ? column : row) - 1, value);
            found++;
        }

        if (found < _entries)
        {
            throw _file.Fault($"it declares {_entries} entries, but has {found}. It is cut short; download it again.");
        }
    }

    private static bool IsIndex(double number, int count) => number >= 1 && number <= count && number == (int)number;

    /// <summary>The next number of a line, or infinity if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Next(ReadOnlySpan<byte> text, ref int position)
    {
        while (position < text.Length && text[position] is (byte)' ' or (byte)'\t')
        {
            position++;
        }

        var end = ShortDecimal.Read(text, position, (byte)'.', out var number);
        if (end < 0 || (end < text.Length && text[end] != ' '))
        {
            end = text[position..].IndexOfAny((byte)' ', (byte)'\t') is var length and >= 0 ? position + length : text.Length;
            number = double.TryParse(text[position..end], NumberStyles.Float, CultureInfo.InvariantCulture, out number) ? number : double.PositiveInfinity;
        }

        position = end;
        return number;
    }

    private InputException Unfit(Line line) => _file.Fault(line.Number, _isArray
        ? "it does not hold one finite number."
        : $"it does not hold a row from 1 to {Rows}, a column from 1 to {Columns}, and a finite number.");

    private string[] NextWords(bool skipsComments)
    {
        for (; _file.Lines.TryRead(out var line); _file.Lines.Release())
        {
            var text = _file.Lines.Bytes(line);
            if (!skipsComments || text[0] != '%')
            {
                var start = Encoding.Latin1.GetString(text[..Math.Min(text.Length, 1000)]);
                return start.ToLowerInvariant().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            }
        }

        return [];
    }
}
