using Widemean.Reports.Drawing;
using Widemean.Reports.Html;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Sets;

/// <summary>The answer as a figure: a labelled dot for each lead set, with the directions apart.</summary>
internal static class LeadPlot
{
    private const int MostLeads = 20;

    public static Figure Of(ShownSets sets)
    {
        var shown = sets.FirstGroups(MostLeads);
        var chosen = shown.Count < sets.Groups.Count && sets.Sets[0].Way is not null ? "These are the most significant leads of each direction. " : "";
        var signs = sets.Design.Term is not null && sets.Sets[0].Way is not null ? " Up and down are those of the effect that is described below." : "";
        return Figure.Wide(
            "lead-sets",
            shown.Count < sets.Groups.Count ? FormattableString.Invariant($"Lead sets: {shown.Count} of {sets.Groups.Count:N0}") : "Lead sets",
            $"{chosen}The dashed line is FDR 0.05.{signs} Choose a dot to see its set.",
            width => Draw(sets, shown, width));
    }

    private static Picture Draw(ShownSets sets, List<ShownSet[]> groups, double width)
    {
        static string Label(ShownSet[] group) => Tables.Shorten(group[0].Label, 75) + (group.Length > 1 ? $" (+{NumberText.Exact(group.Length - 1)})" : "");

        var isNarrow = width < Picture.PageWidth;
        var room = Math.Clamp(groups.Max(group => Lettering.Width(Label(group))) + 1, 110, 0.52 * width);
        var left = room + 18;
        var right = width - (isNarrow ? 44 : 56);
        var axis = Axis.Around(ShownSets.SignificanceTitle, [0, 1.04 * groups.Max(group => group[0].Significance)]);
        var sizes = new DotSizes(groups.Select(group => (double)group[0].Size), largestRadius: 9);
        double X(double significance) => double.Lerp(left, right, axis.Share(significance));

        var picture = new Picture(width);
        picture.Add(new Words(width - 8, 17, sets.EffectName, Anchor.End));
        var y = groups[0][0].Way is null ? 24.0 : 2;
        foreach (var way in groups.GroupBy(group => group[0].Way).OrderBy(way => ShownSets.Order(way.Key)))
        {
            if (way.Key is not null)
            {
                picture.Add(new Words(left - 10, y + 15, Lettering.Fit(sets.Spell(way.Key), room, bold: true), Anchor.End)
                { Fill = ShownSets.ColourOf(way.Key), IsBold = true });
                y += 21;
            }

            foreach (var group in way)
            {
                var set = group[0];
                var lines = Lettering.Wrap(Label(group), room, isNarrow ? 4 : 3);
                var height = 7 + (lines.Count * Lettering.LineHeight);
                var middle = y + (height / 2);
                picture.Lines(lines, left - 10, middle, Anchor.End, set.Rank);
                picture.Line(Colour.Rule, 1, (left, middle), (right, middle));
                picture.Add(new Disc(X(set.Significance), middle, sizes.Radius(set.Size)) { Fill = set.Colour, Set = set.Rank });
                picture.Add(new Words(width - 8, middle + 4, Phrases.Minus(NumberText.Fixed(set.Effect, 2)), Anchor.End));
                y += height;
            }

            y += 4;
        }

        var threshold = X(-Math.Log10(0.05));
        picture.Guide((threshold, 22), (threshold, y));
        axis.DrawBelow(picture, left, right, y);
        picture.Height = y + 42;
        LegendEntry[] overlaps = groups.Exists(group => group.Length > 1) ? [new(null, "(+n): overlapping hits")] : [];
        picture.AddLegend([.. sizes.Legend("Genes"), .. overlaps]);
        return picture;
    }
}
