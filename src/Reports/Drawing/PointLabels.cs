namespace Widemean.Reports.Drawing;

/// <summary>Puts names near points, each where it covers the fewest dots. A name that would touch another, or hide many dots, is left out.</summary>
internal static class PointLabels
{
    private const double Size = 9.5, LineHeight = 11;
    private const double Longest = 135;
    private const double CostOfDot = 55;
    private const double MostCost = 200;

    public static void Add(Picture picture, Box room, IReadOnlyList<((double X, double Y) At, string Text)> names)
    {
        var dots = picture.Shapes.OfType<Disc>().ToList();
        var placed = new List<(Box Box, (double X, double Y) From, (double X, double Y) To)>();
        foreach (var (at, whole) in names)
        {
            var lines = Lettering.Wrap(whole, Longest, 3);
            var free = Candidates(at, lines.Max(line => Lettering.Width(line)) * Size / Lettering.Size, 1 + (lines.Count * LineHeight))
                .Where(box => room.Holds(box.X, box.Y) && room.Holds(box.X + box.Width, box.Y + box.Height))
                .Where(box => !names.Any(name => box.Holds(name.At.X, name.At.Y)))
                .Where(box => placed.TrueForAll(other =>
                    !other.Box.Overlaps(box) && !Crosses(box, other.From, other.To) && !Crosses(other.Box, at, Foot(box, at))))
                .Select(box => (Box: box, Cost: Distance(at, Foot(box, at)) + (CostOfDot * dots.Count(dot => box.Holds(dot.X, dot.Y)))))
                .Where(candidate => candidate.Cost <= MostCost)
                .ToList();
            if (free.Count > 0)
            {
                var box = free.MinBy(candidate => candidate.Cost).Box;
                var foot = Foot(box, at);
                var isLeft = box.X < at.X;
                placed.Add((box, at, foot));
                picture.Line(Colour.Quiet, 0.5, at, foot);
                picture.Shapes.AddRange(lines.Select((line, place) =>
                    new Words(foot.X + (isLeft ? -2 : 2), box.Y + 9.3 + (place * LineHeight), line, isLeft ? Anchor.End : Anchor.Start) { Size = Size }));
            }
        }
    }

    private static IEnumerable<Box> Candidates((double X, double Y) at, double width, double height) =>
        from across in (int[])[7, 16, 30, 50, 80, 120]
        from side in (int[])[1, -1]
        from down in Enumerable.Range(-14, 29)
        select new Box(side > 0 ? at.X + across : at.X - across - width - 4, at.Y + (6 * down) - (height / 2), width + 4, height);

    // Where the line from its point meets a label.
    private static (double X, double Y) Foot(Box box, (double X, double Y) at) => (box.X < at.X ? box.X + box.Width : box.X, box.Y + (box.Height / 2));

    private static double Distance((double X, double Y) from, (double X, double Y) to) => double.Hypot(to.X - from.X, to.Y - from.Y);

    private static bool Crosses(Box box, (double X, double Y) from, (double X, double Y) to) =>
        Enumerable.Range(0, 20).Any(step => box.Holds(double.Lerp(from.X, to.X, step / 20.0), double.Lerp(from.Y, to.Y, step / 20.0)));
}
