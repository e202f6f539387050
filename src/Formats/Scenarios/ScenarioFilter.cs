using Widemean.Numerics;
using Widemean.Numerics.Simulation;

namespace Widemean.Formats.Scenarios;

/// <summary>Picks some cells of a scenario.</summary>
internal static class ScenarioFilter
{
    /// <summary>Keeps the cells that have, for every setting named in a <c>SETTING=VALUE</c>, one of the values named.</summary>
    public static SimulationRequest Where(this SimulationRequest scenario, IEnumerable<string> conditions)
    {
        var table = new SettingsTable(scenario.Cells);
        var kept = scenario.Cells.Select(cell => (Cell: cell, Row: table.Row(cell))).ToList();
        foreach (var setting in conditions.Select(Split).GroupBy(condition => condition.Name, condition => condition.Value))
        {
            var column = table.Names.ToList().IndexOf(setting.Key);
            if (column < 0)
            {
                throw new InputException($"The scenario has no setting '{setting.Key}'. {Wording.Choices(setting.Key, "settings", table.Names)}");
            }

            if (setting.FirstOrDefault(value => kept.TrueForAll(cell => cell.Row[column] != value)) is { } absent)
            {
                var values = kept.Select(cell => cell.Row[column]).Distinct();
                throw new InputException($"No cell left has {setting.Key}={absent}; the values are {Wording.List(values, 30)}.");
            }

            kept.RemoveAll(cell => !setting.Contains(cell.Row[column]));
        }

        return scenario with { Cells = kept.ConvertAll(cell => cell.Cell) };
    }

    private static (string Name, string Value) Split(string condition) => condition.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var value]
        ? (name, value)
        : throw new InputException($"A condition is SETTING=VALUE, as in features=500; '{condition}' is not one.");
}
