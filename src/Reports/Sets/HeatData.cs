using System.Text.Json;
using Widemean.Numerics;
using Widemean.Numerics.Figures;
using Widemean.Reports.Drawing;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Sets;

/// <summary>What the script draws the heat maps of sets from.</summary>
internal static class HeatData
{
    /// <summary>The 64 digits of packed numbers, none of which JSON escapes.</summary>
    public const string Letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";

    // A letter for each value is finer than the eye, and reaches beyond the full colour.
    private const int LevelsPerLetter = 3;

    public static void Write(Utf8JsonWriter json, DesignSummary design, HeatMaps heat)
    {
        json.WriteStartObject("heat");
        json.WriteObjects("groups", HeatMap.Groups(design, heat.Samples), group =>
        {
            json.WriteString("name", group.Name);
            json.WriteString("colour", group.Colour.ToString());
            json.WriteStrings("samples", group.Samples);
        });
        json.WriteStrings("names", heat.Genes);
        json.WriteString("levels", Array.ConvertAll(heat.Levels, level => Letters[Math.Clamp(32 + (int)Math.Round((level - 128.0) / LevelsPerLetter), 0, 63)]));
        json.WriteNumber("perDeviation", (double)ShownSamples.LevelsPerDeviation / LevelsPerLetter);
        json.WriteNumber("fullColour", HeatMap.FullColour);
        json.WriteString("unit", HeatMap.Unit(design));
        json.WriteString("note", Caveats(design, heat.Samples.Length));
        json.WriteEndObject();
    }

    /// <summary>How the shown values differ from the tested ones.</summary>
    public static string Caveats(DesignSummary design, int shown) =>
        (design.Covariates.Count > 0 ? " The values are not adjusted for the covariates." : "")
        + (shown < design.Samples ? $" An even selection of {shown} of the {Wording.Count(design.Samples, "sample")} is shown." : "");
}
