using System.Globalization;
using Widemean.Numerics;
using Widemean.Reports.Drawing;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Html;

/// <summary>One method's power at one level in one cell.</summary>
internal sealed record CellPower(IReadOnlyList<string> Settings, string Method, double Alpha, double Power, double Error);

/// <summary>The settings of a scenario's cells: which of them vary, and along which of them to draw curves.</summary>
internal sealed class CellGrid(IReadOnlyList<string> names, IReadOnlyList<IReadOnlyList<string>> cells)
{
    private const int MostCharts = 24;

    private readonly int[] _varying = [.. Enumerable.Range(0, names.Count).Where(setting => cells.Any(cell => cell[setting] != cells[0][setting]))];

    /// <summary>The settings that all cells share.</summary>
    public string Shared => Spell(cells[0], Enumerable.Range(0, names.Count).Except(_varying));

    /// <summary>What sets a cell apart.</summary>
    public string Describe(IReadOnlyList<string> cell) => Spell(cell, _varying);

    /// <summary>What sets a cell apart, other than one setting.</summary>
    public string DescribeBeside(IReadOnlyList<string> cell, string name) => Spell(cell, _varying.Where(setting => names[setting] != name));

    /// <summary>A cell's value of a numeric setting.</summary>
    public double Number(IReadOnlyList<string> cell, string name) => Number(cell[names.ToList().IndexOf(name)]);

    public IEnumerable<Column<TRow>> Columns<TRow>(Func<TRow, IReadOnlyList<string>> settings) =>
        _varying.Select(setting => new Column<TRow>(names[setting], row => settings(row)[setting] is not "NA" and var value ? value : "", IsText: true));

    /// <summary>Power along the numeric setting that gives the longest curves, with a chart for each choice of the others.</summary>
    public Markup PowerCurves(IReadOnlyList<CellPower> powers, string note, double? wanted = null)
    {
        string Others(CellPower power, int along) => Spell(power.Settings, _varying.Where(setting => setting != along));

        var along = Enumerable.Range(0, names.Count)
            .Where(setting => powers.All(power => double.IsFinite(Number(power.Settings[setting]))))
            .MinBy(setting => (powers.DistinctBy(power => Others(power, setting)).Count(), names[setting] switch { "sizes" => 0, "delta" => 1, _ => 2 }));
        var panels = powers.GroupBy(power => (Title: Others(power, along), power.Alpha)).ToList();
        var charts = Markup.Each(panels.Take(MostCharts), panel => RateCharts.Power(
            $"Power at level {NumberText.Exact(panel.Key.Alpha)}",
            panel.Key.Title,
            Axis.Around(names[along] == "sizes" ? "Samples in all groups" : names[along], panel.Select(power => Number(power.Settings[along]))),
            panel.GroupBy(
                power => power.Method,
                power => new RatePoint(
                    Number(power.Settings[along]),
                    power.Power,
                    power.Error,
                    $"{power.Method}, {names[along]} {power.Settings[along]}: {Phrases.Rate(power.Power)}")),
            wanted));
        var cut = panels.Count > MostCharts ? $"These are the first {MostCharts} of {Wording.Count(panels.Count, "chart")}." : "";
        return $"""
            <div><h2>Power curves</h2><p class="quiet">{note} {cut}</p></div>
            <section class="charts many">{charts}</section>
            """;
    }

    // Group sizes are spelled 30+50, and count as their sum.
    private static double Number(string setting) => double.TryParse(setting, CultureInfo.InvariantCulture, out var number)
        ? number
        : setting.Split('+').Sum(size => int.TryParse(size, CultureInfo.InvariantCulture, out var whole) ? whole : double.NaN);

    private string Spell(IReadOnlyList<string> cell, IEnumerable<int> settings) =>
        string.Join(", ", settings.Where(setting => cell[setting] != "NA").Select(setting => $"{names[setting]} {cell[setting]}"));
}
