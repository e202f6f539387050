using Widemean.Reports.Drawing;
using Widemean.Reports.Sets;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Comparisons;

/// <summary>The lead sets of several comparisons, each in all of them.</summary>
internal static class ComparisonsPlot
{
    private const int MostSets = 30;
    private const double NarrowestColumn = 22, WidestColumn = 96, LongestName = 150;

    /// <summary>The plot; null without a hit.</summary>
    public static Figure? Of(IReadOnlyList<string> names, List<ShownSets> comparisons)
    {
        // The comparisons take turns, so that a strong one does not crowd out the others.
        var leads = comparisons.SelectMany(sets => sets.Groups.Select((group, turn) => (Set: group[0], Turn: turn)))
            .OrderBy(lead => lead.Turn).Select(lead => lead.Set).DistinctBy(set => set.Key).ToList();
        var columns = comparisons.ConvertAll(sets => sets.Sets.ToLookup(set => set.Key));
        var rows = leads.Take(MostSets).Select(lead => new Row(lead.Label, columns.ConvertAll(column => column[lead.Key].FirstOrDefault())))
            .OrderBy(row => string.Concat(row.Cells.Select(cell => cell is { IsHit: true } ? ShownSets.Order(cell.Way) : 3)), StringComparer.Ordinal)
            .ToList();
        return rows.Count == 0 ? null : Figure.Wide(
            "sets-by-comparisons",
            rows.Count < leads.Count ? FormattableString.Invariant($"Lead sets by comparison: {rows.Count} of {leads.Count:N0}") : "Lead sets by comparison",
            "Up means higher in the first group of a comparison. A hit in one comparison and none in another does not show that the two differ.",
            width => Draw(names, rows, width));
    }

    private static Picture Draw(IReadOnlyList<string> names, List<Row> rows, double wanted)
    {
        var room = Math.Clamp(rows.Max(row => Lettering.Width(row.Label)) + 1, 110, 0.55 * wanted);
        var left = room + 16;
        var step = Math.Clamp((wanted - left - 8) / names.Count, NarrowestColumn, WidestColumn);
        var right = left + (step * names.Count);
        var picture = new Picture(Math.Max(Picture.ColumnWidth, right + 8));
        var top = AddHeads(picture, names, left, step);
        var hits = rows.SelectMany(row => row.Cells).OfType<ShownSet>().Where(set => set.IsHit).ToList();
        var sizes = new DotSizes(hits.Select(set => set.Significance), largestRadius: 9);
        var y = top;
        foreach (var row in rows)
        {
            var lines = Lettering.Wrap(row.Label, room, wanted < Picture.PageWidth ? 3 : 2);
            var height = 7 + (lines.Count * Lettering.LineHeight);
            var middle = y + (height / 2);
            picture.Lines(lines, left - 8, middle, Anchor.End);
            picture.Line(Colour.Rule, 1, (left, middle), (right, middle));
            foreach (var (column, set) in row.Cells.Index())
            {
                if (set is not null)
                {
                    var hint = $"{names[column]}: FDR {NumberText.ShortP(-set.Significance)}";
                    var dot = new Disc(left + ((column + 0.5) * step), middle, 2.5) { Fill = Colour.Paper, Stroke = Colour.Null, Hint = hint };
                    picture.Add(set.IsHit ? dot with { Radius = sizes.Radius(set.Significance), Fill = set.Colour, Stroke = null } : dot);
                }
            }

            y += height;
        }

        picture.Height = y + 8;
        var ways = hits.Select(set => set.Way).Distinct().OrderBy(ShownSets.Order)
            .Select(way => new LegendEntry(ShownSets.ColourOf(way), way?.ToString() ?? "FDR ≤ 0.05"));
        picture.AddLegend([.. ways, new(Colour.Null, "FDR > 0.05", 2.5) { IsHollow = true }]);
        picture.AddLegend(sizes.Legend(ShownSets.SignificanceTitle));
        return picture;
    }

    // Names lie flat where their words fit a column. Gives the height that they take.
    private static double AddHeads(Picture picture, IReadOnlyList<string> names, double left, double step)
    {
        var wrapped = names.Select(name => Lettering.Wrap(name, step - 6, 3)).ToList();
        var liesFlat = names.Zip(wrapped).All(name => string.Join(' ', name.Second) == name.First);
        var height = 12 + (liesFlat
            ? wrapped.Max(lines => lines.Count) * Lettering.LineHeight
            : Math.Min(LongestName, names.Max(name => Lettering.Width(name))));
        foreach (var (column, name) in names.Index())
        {
            var x = left + ((column + 0.5) * step);
            if (liesFlat)
            {
                picture.Lines(wrapped[column], x, height / 2, Anchor.Middle);
            }
            else
            {
                picture.Add(new Words(x + 4, height - 4, Lettering.Fit(name, LongestName)) { IsUpright = true });
            }
        }

        return height;
    }

    /// <summary>A set in each comparison; null where it was not tested.</summary>
    private sealed record Row(string Label, List<ShownSet?> Cells);
}
