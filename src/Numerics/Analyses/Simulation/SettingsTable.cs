namespace Widemean.Numerics.Simulation;

/// <summary>The settings of some cells as columns. A setting that a cell lacks is <c>NA</c>.</summary>
internal sealed class SettingsTable
{
    private readonly List<string> _names = [];

    public SettingsTable(IEnumerable<SimulationCell> cells)
    {
        foreach (var cell in cells)
        {
            // A new name goes after the one before it in its cell, so that a model's parameters stay beside the model.
            var place = 0;
            foreach (var (name, _) in cell.Settings())
            {
                if (!_names.Contains(name))
                {
                    _names.Insert(place, name);
                }

                place = _names.IndexOf(name) + 1;
            }
        }
    }

    public IReadOnlyList<string> Names => _names;

    public IReadOnlyList<string> Row(SimulationCell cell)
    {
        var settings = cell.Settings().ToDictionary();
        return _names.ConvertAll(name => settings.GetValueOrDefault(name, "NA"));
    }
}
