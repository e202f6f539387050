using System.Runtime.CompilerServices;

namespace Widemean.Formats.Reading;

internal enum CellKind
{
    Missing,
    Integer,

    /// <summary>A number, or what stands where one belongs: <c>Inf</c>, <c>#DIV/0!</c>, <c>&lt;0.1</c>, <c>1,234.5</c>, <c>12%</c>.</summary>
    Numeric,
    Text,
}

/// <summary>What a cell looks like. It decides which columns hold values; <see cref="NumberFormat"/> then reads them strictly.</summary>
internal static class CellKinds
{
    public static bool IsMissing(string cell) => cell.Length == 0 || (cell.Length <= 4 && cell[0] is 'N' or 'n' or '#'
        && cell.ToUpperInvariant() is "NA" or "NAN" or "NULL" or "#N/A");

    public static bool IsInfinite(string cell) => cell.TrimStart('+', '-').ToUpperInvariant() is "INF" or "INFINITY" or "\u221e";

    public static bool IsNumber(string cell) => Of(cell) is CellKind.Integer or CellKind.Numeric;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CellKind Of(string cell)
    {
        var digits = 0;
        var exponents = 0;
        for (var index = 0; index < cell.Length; index++)
        {
            var character = cell[index];
            var fits = character switch
            {
                >= '0' and <= '9' => ++digits > 0,
                '.' or ',' or ' ' or '%' or '\'' => true,
                'e' or 'E' => digits > 0 && exponents++ == 0 && index < cell.Length - 1,
                '+' or '-' or '\u2212' => index == 0 || cell[index - 1] is 'e' or 'E',
                '<' or '>' => index == 0,
                _ => false,
            };
            if (!fits)
            {
                return IsMissing(cell) ? CellKind.Missing : IsInfinite(cell) || cell is ['#', .., '!' or '?'] ? CellKind.Numeric : CellKind.Text;
            }
        }

        return cell.Length == 0 ? CellKind.Missing
            : digits == 0 ? CellKind.Text
            : digits == cell.Length || (digits == cell.Length - 1 && cell[0] == '-') ? CellKind.Integer
            : CellKind.Numeric;
    }
}
