using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Identifiers;

/// <summary>Finds the gene symbols that a spreadsheet took for dates.</summary>
internal static class SpreadsheetDates
{
    private static readonly string[] Months = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

    /// <summary>The ids that are dates, or, in a list of names, the serial numbers of dates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static List<string> Among(IReadOnlyList<string> ids)
    {
        var dates = new List<string>();
        var serials = new List<string>();
        var numbers = 0;
        for (var row = 0; row < ids.Count; row++)
        {
            var id = ids[row];
            if (id is { Length: >= 5 and <= 11 } && (id[1] is '-' or '/' || id[2] is '-' or '/' || id[3] == '-' || id[4] == '-') && LooksLikeDate(id))
            {
                dates.Add(id);
            }
            else if (id is [>= '0' and <= '9', .., >= '0' and <= '9'] && Spellings.Plain(id) is var plain && IsNumber(plain, 12))
            {
                numbers++;
                if (IsSerial(plain))
                {
                    serials.Add(id);
                }
            }
        }

        // Where genes without a symbol keep their Entrez id, most numbers are no dates.
        return 2 * numbers < ids.Count && 2 * serials.Count > numbers ? [.. dates, .. serials] : dates;
    }

    private static bool IsNumber(string part, int most) => part.Length > 0 && part.Length <= most && !part.AsSpan().ContainsAnyExceptInRange('0', '9');

    // Days since 1900, for the years 1995 to 2036.
    private static bool IsSerial(string number) => number.Length == 5 && Spellings.Number(number) is >= 34_700 and < 50_000;

    // 2-Sep, Sep-02, 2-Sep-2021, 2021-09-02 or 9/2/2021.
    private static bool LooksLikeDate(string id) => id.Split('-', '/') switch
    {
        [var first, var second] => (IsNumber(first, 2) && Months.Contains(second)) || (Months.Contains(first) && IsNumber(second, 2)),
        [['2', '0', _, _] year, var month, var day] => id.Length == 10 && IsNumber(year, 4) && IsNumber(month, 2) && IsNumber(day, 2),
        [var first, var second, var year] =>
            IsNumber(first, 2) && IsNumber(year, 4) && (Months.Contains(second) || (IsNumber(second, 2) && year.Length == 4 && id.Contains('/'))),
        _ => false,
    };
}
