using System.Text;
using System.Text.Json;
using Widemean.Numerics;
using Widemean.Numerics.Figures;
using Widemean.Reports.Drawing;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Sets;

/// <summary>What the script needs to list and draw the genes of any set.</summary>
internal static class GeneData
{
    public static void Write(Utf8JsonWriter json, ShownSets sets)
    {
        if (sets.Heat is { } heat)
        {
            HeatData.Write(json, sets.Design, heat);
        }

        if (sets.Figures is not { Genes: var genes } figures)
        {
            return;
        }

        json.WriteStartObject("genes");
        json.WriteNumber("total", genes.Total);
        json.WriteStrings("names", genes.Names);
        json.WriteString("ranks", Pack(Steps(genes.Ranks)));
        json.WriteStrings("members", genes.Members.Select(members => Pack(Steps(members))));
        json.WriteString("effects", string.Join(' ', genes.Effects.Select(effect => NumberText.Short(effect, 3))));
        json.WriteString("effectName", EffectName(sets, figures));
        if (genes is { Log10P: { } log10P, Log10Fdr: { } log10Fdr })
        {
            json.WriteString("p", Pack(log10P.Select(Thousandths)));
            json.WriteString("fdr", Pack(log10Fdr.Select(Thousandths)));
        }

        json.WriteNumber("inHeatMap", SetFigures.GenesInHeatMap);
        json.WriteStartObject("barcode");
        json.WriteString("frame", SvgWriter.Write(Barcode.Frame(sets), "Barcode plot"));
        json.WriteString("caption", Barcode.Caption);
        json.WriteNumber("left", Barcode.Left);
        json.WriteNumber("right", Barcode.Right);
        json.WriteNumber("densityTop", Barcode.DensityTop);
        json.WriteNumber("top", Barcode.BarsTop);
        json.WriteNumber("bottom", Barcode.BarsBottom);
        json.WriteNumber("bins", Barcode.Bins);
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static string EffectName(ShownSets sets, SetFigures figures) =>
        figures.Genes.Log10P is null ? "Score"
        : !sets.HasSigns ? "F"
        : sets.Design.Groups.Count == 0 ? "Slope"
        : figures.Settings.Transform == Transform.None ? "log FC"
        : "log₂ FC";

    private static int Thousandths(double log10P) => (int)Math.Clamp(Math.Round(-1000 * log10P), 0, 1e9);

    private static IEnumerable<int> Steps(int[] ascending) => ascending.Select((value, place) => value - (place == 0 ? 0 : ascending[place - 1]));

    // Five bits a letter, the lowest first; the sixth says that more follow. A member of a set then takes about two bytes.
    private static string Pack(IEnumerable<int> numbers)
    {
        var packed = new StringBuilder();
        foreach (var number in numbers)
        {
            var rest = number;
            for (; rest >= 32; rest >>= 5)
            {
                packed.Append(HeatData.Letters[32 + (rest & 31)]);
            }

            packed.Append(HeatData.Letters[rest]);
        }

        return packed.ToString();
    }
}
