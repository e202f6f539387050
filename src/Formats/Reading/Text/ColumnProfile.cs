using Widemean.Numerics.Identifiers;

namespace Widemean.Formats.Reading;

/// <summary>What the first rows of a table hold in one column.</summary>
internal sealed class ColumnProfile
{
    private readonly List<Row> _rows;
    private readonly int _column;

    public ColumnProfile(List<Row> rows, int column)
    {
        _rows = rows;
        _column = column;
        foreach (var row in rows)
        {
            var kind = CellKinds.Of(row[column]);
            Texts += kind == CellKind.Text ? 1 : 0;
            Integers += kind == CellKind.Integer ? 1 : 0;
            Decimals += kind == CellKind.Numeric ? 1 : 0;
            IsEmpty &= row[column].Length == 0;
        }
    }

    public int Texts { get; }

    public int Integers { get; }

    public int Decimals { get; }

    public bool IsEmpty { get; } = true;

    /// <summary>Mostly text. A little text among numbers is a fault to be reported, and does not make the column an annotation.</summary>
    public bool IsText => Texts > Integers + Decimals;

    /// <summary>Text or whole numbers, most of them distinct.</summary>
    public bool IsIdentifying => (IsText || Decimals == 0) && 2 * Distinct().Count > _rows.Count;

    /// <summary>The numbers of the rows, from 0 as in pandas or from 1 as in R.</summary>
    public bool CountsRows
    {
        get
        {
            var next = _rows.Count > 0 && _rows[0][_column] == "0" ? 0 : 1;
            return _rows.TrueForAll(row => int.TryParse(row[_column], System.Globalization.CultureInfo.InvariantCulture, out var number) && number == next++);
        }
    }

    /// <summary>Whole numbers below a million, as the numbers of rows are even after filtering or sorting; those of probes are larger.</summary>
    public bool HoldsSmallIntegers => Integers == _rows.Count && _rows.TrueForAll(row => row[_column].Length < 7);

    /// <summary>Whole numbers, also as pandas writes them in a column that has gaps.</summary>
    public bool HoldsWholeNumbers => Texts == 0 && Integers + Decimals > 0
        && (Decimals == 0 || _rows.TrueForAll(row => CellKinds.Of(Spellings.Plain(row[_column])) != CellKind.Numeric));

    /// <summary>Mostly cells with spaces, such as titles.</summary>
    public bool HoldsPhrases => 2 * _rows.FindAll(row => row[_column].Contains(' ')).Count > _rows.Count;

    public HashSet<string> Distinct()
    {
        var cells = new HashSet<string>(_rows.ConvertAll(row => row[_column]), StringComparer.Ordinal);
        cells.Remove("");
        return cells;
    }
}
