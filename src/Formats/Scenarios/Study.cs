using System.Globalization;
using Widemean.Numerics;

namespace Widemean.Formats.Scenarios;

/// <summary>
/// The papers' simulations, and our own. <c>NAME.json</c> is an ordinary scenario. <c>NAME.tsv</c> holds the published figures: columns of
/// settings that pick a cell, then <c>alpha</c>, then each method's rate in percent, and <c>METHOD:df</c> its mean degrees of freedom.
/// </summary>
internal static class Study
{
    // Tables and figures that come from the runs of another.
    private static readonly Dictionary<string, string> SameRuns = new()
    {
        ["zhang-4"] = "zhang-2",
        ["zhou-3"] = "zhou-1",
        ["zhou-6"] = "zhou-4",
        ["feng-figure-2"] = "feng-figure-1",
        ["zhou-figure-3"] = "zhou-figure-2",
    };

    public static IReadOnlyList<string> Names { get; } =
    [
        .. typeof(Study).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith("study/", StringComparison.Ordinal))
            .Select(name => Path.GetFileNameWithoutExtension(name))
            .Union(SameRuns.Keys)
            .Order(StringComparer.Ordinal),
    ];

    public static SimulationRequest Read(string name)
    {
        var scenario = ScenarioFile.Parse(Resource(Resolve(name) + ".json")!);
        if (Resource(Resolve(name) + ".tsv") is not { } figures)
        {
            return scenario;
        }

        var lines = figures.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('\t')).ToList();
        var settings = lines[0].TakeWhile(column => column != "alpha").ToList();
        var rows = lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary()).ToList();
        return scenario with
        {
            Cells =
            [
                .. scenario.Cells.Select(cell =>
                {
                    var own = cell.Settings().ToDictionary();
                    var matching = rows.Where(row => settings.TrueForAll(setting => row[setting] == own.GetValueOrDefault(setting, "NA")));
                    var printed = scenario.Methods.Where(lines[0].Contains);
                    var published = matching.SelectMany(row => printed.Select(method => Figure(row, method, scenario.Replicates)));
                    return cell with { Published = [.. published] };
                }),
            ],
        };
    }

    private static PublishedFigure Figure(Dictionary<string, string> row, string method, int replicates) => new()
    {
        Method = method,
        Alpha = double.Parse(row["alpha"], CultureInfo.InvariantCulture),
        Rate = double.Parse(row[method] + "e-2", CultureInfo.InvariantCulture),
        Replicates = replicates,
        Df = row.TryGetValue(method + ":df", out var df) ? double.Parse(df, CultureInfo.InvariantCulture) : null,
    };

    private static string Resolve(string name) => Names.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } found
        ? SameRuns.GetValueOrDefault(found, found)
        : throw new InputException($"There is no study '{name}'. {Wording.Choices(name, "studies", Names)}");

    private static string? Resource(string file)
    {
        using var stream = typeof(Study).Assembly.GetManifestResourceStream("study/" + file);
        using var reader = stream is null ? null : new StreamReader(stream);
        return reader?.ReadToEnd();
    }
}
