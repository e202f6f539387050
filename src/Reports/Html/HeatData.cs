using System.Text.Json;
using Widemean.Numerics;
using Widemean.Numerics.Figures;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Html;

/// <summary>What the script draws heat maps from.</summary>
internal static class HeatData
{
    public static void Write(Utf8JsonWriter json, DesignSummary design, ShownSample[] samples, IEnumerable<string> names, ReadOnlySpan<byte> levels)
    {
        json.WriteStartObject("heat");
        json.WriteObjects("groups", samples.GroupBy(sample => sample.Group), group =>
        {
            json.WriteString("name", design.Groups.Count > 0 ? design.Groups[group.Key].Name : "from the lowest trait to the highest");
            json.WriteString("colour", Chart.Colour(group.Key));
            json.WriteStrings("samples", group.Select(sample => sample.Name));
        });
        json.WriteStrings("names", names);
        json.WriteBase64String("levels", levels);
        json.WriteNumber("perDeviation", ShownSamples.LevelsPerDeviation);
        json.WriteString(
            "note", $"Standard deviations from each row's {(design.Kind == "one-sample" ? "null mean" : "mean")}.{Caveats(design, samples.Length)}");
        json.WriteEndObject();
    }

    /// <summary>How the shown values differ from the tested ones.</summary>
    public static string Caveats(DesignSummary design, int shown) =>
        (design.Covariates.Count > 0 ? " The values are not adjusted for the covariates." : "")
        + (shown < design.Samples ? $" An even selection of {shown} of the {Wording.Count(design.Samples, "sample")} is shown." : "");
}
