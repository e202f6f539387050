using System.Globalization;

namespace Widemean.Cli.Tests.Reference;

/// <summary>Reads the tables of expected results, whose rows each name a command line.</summary>
internal static class ReferenceTables
{
    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Splits a command as a shell would, and finds its files.</summary>
    public static IEnumerable<string> Arguments(string command) => command.Split('\'')
        .SelectMany((part, index) => index % 2 == 1 ? [part] : part.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        .Select(word => word.Contains('/') && !Path.IsPathRooted(word) ? Locations.Reference(word) : word);

    public static List<Dictionary<string, string>> Rows(string table) => Run.ParseTsv(File.ReadAllText(Locations.Reference($"reference/{table}")));

    public static TheoryData<string> Distinct(string table, Func<Dictionary<string, string>, string> command) =>
        Locations.ReferenceRoot is null ? [""] : [.. Rows(table).Select(command).Distinct()];
}
