using Widemean.Numerics;
using Widemean.Numerics.Figures;

namespace Widemean.Reports.Drawing;

/// <summary>Draws a heat map of a few features. <c>set-figures.js</c> draws the same for whichever set a reader opens.</summary>
internal static class HeatMap
{
    public const double Width = 480;

    /// <summary>The standard deviations that get the full colour.</summary>
    public const double FullColour = 2.5;

    private const double RowHeight = 13, GroupGap = 3, Margin = 8;

    /// <summary>The shown samples in their blocks.</summary>
    public static List<(string Name, Colour Colour, string[] Samples)> Groups(DesignSummary design, ShownSample[] samples) =>
    [
        .. samples.GroupBy(sample => sample.Group).Select(group => (
            design.Groups.Count > 0 ? design.Groups[group.Key].Name : "from the lowest trait to the highest",
            Colour.Series(group.Key),
            group.Select(sample => sample.Name).ToArray())),
    ];

    public static string Unit(DesignSummary design) => $"SD from the {(design.Kind == "one-sample" ? "null" : "row's")} mean";

    public static Picture Draw(string title, DesignSummary design, ShownSample[] samples, IReadOnlyList<(string Name, ReadOnlyMemory<byte> Levels)> rows)
    {
        var picture = new Picture(Width);
        var top = picture.AddTitle(title) + 20;
        var names = rows.Select(row => Lettering.Fit(row.Name, 0.36 * Width)).ToList();
        var left = Margin + 5 + names.Max(name => Lettering.Width(name));
        var groups = Groups(design, samples);
        var gap = Math.Min(GroupGap, 60.0 / groups.Count);
        var cell = (Width - Margin - left - (gap * (groups.Count - 1))) / samples.Length;
        var first = 0;
        foreach (var (place, group) in groups.Index())
        {
            var start = left + (first * cell) + (place * gap);
            var span = group.Samples.Length * cell;
            picture.Add(new Box(start, top - 5, span, 3) { Fill = group.Colour, Hint = group.Name });
            picture.Add(new Words(start + (span / 2), top - 9, span < 2 * Lettering.Size ? "" : Lettering.Fit(group.Name, span), Anchor.Middle));
            foreach (var (line, row) in rows.Index())
            {
                for (var sample = 0; sample < group.Samples.Length; sample++)
                {
                    var deviations = (row.Levels.Span[first + sample] - 128.0) / ShownSamples.LevelsPerDeviation;
                    picture.Add(Cell(start + (sample * cell), top + (line * RowHeight), cell, RowHeight, deviations / FullColour));
                }
            }

            first += group.Samples.Length;
        }

        picture.Shapes.AddRange(names.Select((name, line) => new Words(left - 5, top + (line * RowHeight) + 10.5, name, Anchor.End)));
        picture.Height = top + (rows.Count * RowHeight);
        AddKey(picture, Unit(design));
        return picture;
    }

    private static void AddKey(Picture picture, string unit)
    {
        const int Steps = 21;
        var y = picture.Height + 10;
        var x = picture.Width - Margin - 30 - (3 * Steps);
        picture.Shapes.AddRange(Enumerable.Range(0, Steps).Select(step => Cell(x + (3 * step), y, 3, 9, (2.0 * step / (Steps - 1)) - 1)));
        picture.Add(new Words(x - 4, y + 8.5, FormattableString.Invariant($"{unit}: −{FullColour}"), Anchor.End));
        picture.Add(new Words(x + (3 * Steps) + 4, y + 8.5, FormattableString.Invariant($"+{FullColour}")));
        picture.Height += 26;
    }

    private static Box Cell(double x, double y, double width, double height, double value) =>
        new(x, y, width, height) { Fill = Colour.Diverging(value), IsCell = true };
}
