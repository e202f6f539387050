namespace Widemean.Reports.Drawing;

/// <summary>An entry of a legend: a dot with its meaning, or without a colour a heading.</summary>
internal sealed record LegendEntry(Colour? Colour, string Name, double Radius = 4.5)
{
    public bool IsHollow { get; init; }
}

/// <summary>Draws legends into a picture, so that a saved figure explains itself.</summary>
internal static class Legend
{
    private const double Gap = 13;

    /// <summary>Adds centred rows of entries at the foot.</summary>
    public static void AddLegend(this Picture picture, IEnumerable<LegendEntry> entries)
    {
        static double Indent(LegendEntry entry) => entry.Colour is null ? 0 : (2 * entry.Radius) + 4;
        static double Width(LegendEntry entry) => Indent(entry) + Lettering.Width(entry.Name) + Gap;

        List<List<LegendEntry>> rows = [];
        foreach (var entry in entries.Select(entry => entry with { Name = Lettering.Fit(entry.Name, picture.Width - 40) }))
        {
            if (rows.Count == 0 || rows[^1].Sum(Width) + Width(entry) > picture.Width)
            {
                rows.Add([]);
            }

            rows[^1].Add(entry);
        }

        foreach (var row in rows)
        {
            var height = Math.Max(17, (2 * row.Max(entry => entry.Radius)) + 6);
            var x = (picture.Width - row.Sum(Width) + Gap) / 2;
            var y = picture.Height + (height / 2);
            foreach (var entry in row)
            {
                if (entry.Colour is { } colour)
                {
                    var dot = new Disc(x + entry.Radius, y, entry.Radius);
                    picture.Add(entry.IsHollow ? dot with { Stroke = colour } : dot with { Fill = colour });
                }

                picture.Add(new Words(x + Indent(entry), y + 4, entry.Name));
                x += Width(entry);
            }

            picture.Height += height;
        }
    }
}
