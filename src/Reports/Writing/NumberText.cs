using System.Globalization;

namespace Widemean.Reports.Writing;

/// <summary>Numbers as text: exact for programs, short for people.</summary>
internal static class NumberText
{
    // Below this a double has lost digits, so a p-value is spelled from its logarithm.
    private const double SmallestFullLog10 = -307;

    public static string Exact(double value) => value.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');

    public static string Exact(double? value) => value is { } known ? Exact(known) : "NA";

    public static string Short(double value, int digits = 4) => Math.Abs(value) switch
    {
        0 => "0",
        < 1e-3 or >= 1e6 => value.ToString("0." + new string('0', digits - 1) + "e0", CultureInfo.InvariantCulture),
        var size when size >= Math.Pow(10, digits - 1) => value.ToString("F0", CultureInfo.InvariantCulture),
        _ => value.ToString("G" + digits.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
    };

    public static string Fixed(double value, int decimals) =>
        value.ToString("F" + decimals.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public static string ExactP(double log10P) => log10P >= SmallestFullLog10 ? Exact(Math.Pow(10, log10P)) : FromLogarithm(log10P, 10);

    public static string ExactP(double? log10P) => log10P is { } known ? ExactP(known) : "NA";

    public static string ShortP(double log10P) => log10P >= SmallestFullLog10 ? Short(Math.Pow(10, log10P), 3) : FromLogarithm(log10P, 2);

    private static string FromLogarithm(double log10P, int decimals)
    {
        var exponent = Math.Floor(log10P);
        var mantissa = Math.Round(Math.Pow(10, log10P - exponent), decimals);
        return mantissa < 10 ? $"{Fixed(mantissa, decimals)}e{Fixed(exponent, 0)}" : $"{Fixed(1, decimals)}e{Fixed(exponent + 1, 0)}";
    }
}
