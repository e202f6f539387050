using System.Globalization;
using System.Text.Json;

namespace Widemean.Reports.Writing;

/// <summary>The settings of a scenario's cells in the outputs of <c>simulate</c> and <c>power</c>.</summary>
internal static class SettingColumns
{
    /// <summary>A column for each setting. One that holds only numbers is not text, so that a minus sign is not escaped.</summary>
    public static IEnumerable<Column<TRow>> All<TRow>(IReadOnlyList<string> names, IReadOnlyList<TRow> rows, Func<TRow, IReadOnlyList<string>> settings) =>
        names.Select((name, index) =>
            new Column<TRow>(
                name, row => settings(row)[index], IsText: !rows.All(row => settings(row)[index] == "NA" || IsNumber(settings(row)[index], out _))));

    /// <summary>Writes the settings that all rows share as one line, and a table with the other settings and <paramref name="figures"/>.</summary>
    public static void WriteTable<TRow>(
        TextWriter writer, string heading, IReadOnlyList<TRow> rows, IEnumerable<Column<TRow>> settings, IEnumerable<Column<TRow>> figures)
    {
        var isShared = settings.ToLookup(column => rows.All(row => column.Cell(row) == column.Cell(rows[0])));
        Tables.WriteLine(writer, heading);
        Tables.WriteLine(writer, string.Join(", ", isShared[true].Select(column => $"{column.Name} {column.Cell(rows[0])}")));
        Tables.WriteLine(writer);
        Tables.WriteAligned(writer, rows, [.. isShared[false], .. figures]);
    }

    public static void WriteSettings(this Utf8JsonWriter json, IReadOnlyList<string> names, IReadOnlyList<string> values)
    {
        json.WriteStartObject("settings");
        foreach (var (name, value) in names.Zip(values).Where(setting => setting.Second != "NA"))
        {
            if (name != "sizes" && IsNumber(value, out var number))
            {
                json.WriteNumber(name, number);
            }
            else
            {
                json.WriteString(name, value);
            }
        }

        json.WriteEndObject();
    }

    private static bool IsNumber(string text, out double number) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out number);
}
