namespace Widemean.Reports.Drawing;

/// <summary>
/// Lays out a network one item at a time, each on the free place that is nearest to those that pull it. Unlike a simulation of
/// springs, this never lets two items overlap.
/// </summary>
internal static class Packing
{
    private const double GapOfDiscs = 8;
    private const double Step = 6;

    /// <summary>Discs about the origin.</summary>
    public static List<Disc> Discs(double[] radii, Func<int, int, double> pull)
    {
        List<Disc> placed = [new(0, 0, radii[0])];
        foreach (var radius in radii.Skip(1))
        {
            var pulls = placed.Select((_, other) => pull(placed.Count, other)).ToList();
            var beside =
                from disc in placed
                from turn in Enumerable.Range(0, 24)
                let reach = disc.Radius + radius + GapOfDiscs
                select new Disc(disc.X + (reach * double.CosPi(turn / 12.0)), disc.Y + (reach * double.SinPi(turn / 12.0)), radius);
            placed.Add(beside
                .Where(disc => placed.TrueForAll(other => Distance(disc, other) > disc.Radius + other.Radius + GapOfDiscs - 0.01))
                .MinBy(disc => (2 * double.Hypot(disc.X, 1.3 * disc.Y)) + placed.Zip(pulls).Sum(other => other.Second * Distance(disc, other.First)))!);
        }

        return placed;
    }

    /// <summary>Boxes in a strip of some width, as near its top as their pulls allow.</summary>
    public static List<Box> Boxes(List<(double Width, double Height)> sizes, double width, Func<int, int, double> pull)
    {
        var placed = new List<Box>();
        foreach (var size in sizes)
        {
            var pulls = placed.Select((_, other) => pull(placed.Count, other)).ToList();
            var everywhere =
                from y in placed.Select(box => box.Y + box.Height).Prepend(0)
                from across in Enumerable.Range(0, 1 + (int)Math.Max(0, (width - size.Width) / Step))
                select new Box(across * Step, y, size.Width, size.Height);
            placed.Add(everywhere
                .Where(box => !placed.Exists(box.Overlaps))
                .MinBy(box => box.Y + (0.1 * box.X) + placed.Zip(pulls).Sum(other => other.Second * Distance(box, other.First)))!);
        }

        var margin = (width - placed.Max(box => box.X + box.Width)) / 2;
        return placed.ConvertAll(box => box with { X = box.X + margin });
    }

    private static double Distance(Disc from, Disc to) => double.Hypot(to.X - from.X, to.Y - from.Y);

    private static double Distance(Box from, Box to) =>
        double.Hypot(to.X - from.X + ((to.Width - from.Width) / 2), to.Y - from.Y + ((to.Height - from.Height) / 2));
}
