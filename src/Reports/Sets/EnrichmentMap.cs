using Widemean.Reports.Drawing;

namespace Widemean.Reports.Sets;

/// <summary>The hits as a network of shared genes (Merico et al. 2010), with each group in a cluster under the name of its lead.</summary>
internal sealed class EnrichmentMap
{
    private const int MostGroups = 15;
    private const int MostOfGroup = 16;
    private const double WithinGroups = 0.5, BetweenLeads = 0.25;
    private const double LabelWidth = 135, Padding = 7, BelowLabel = 15;

    private readonly ShownSets _sets;
    private readonly int[][] _members;
    private readonly List<ShownSet[]> _groups;
    private readonly DotSizes _sizes;

    private EnrichmentMap(ShownSets sets, int[][] members)
    {
        _sets = sets;
        _members = members;
        _groups = RelatedTogether(sets.FirstGroups(MostGroups).ConvertAll(group => group.Take(MostOfGroup).ToArray()));
        _sizes = new(_groups.SelectMany(group => group).Select(set => (double)set.Size), largestRadius: 11);
    }

    /// <summary>The map; null where no hits overlap.</summary>
    public static Figure? Of(ShownSets sets)
    {
        if (sets.Figures is null)
        {
            return null;
        }

        var map = new EnrichmentMap(sets, sets.Figures.Genes.Members);
        var shown = map._groups.Sum(group => group.Length);
        return !map.Links().Any() ? null : Figure.Wide(
            "enrichment-map",
            shown < sets.Hits ? FormattableString.Invariant($"Map of overlapping hits: {shown} of {sets.Hits:N0}") : "Map of overlapping hits",
            "Each cluster bears the name of its lead, which is ringed. Within one, lines join sets that share half the genes of the smaller; " +
            "a dashed line joins a lead to its closest, if they share a quarter.",
            map.Draw);
    }

    // Clusters are placed one by one, so each should follow those that pull it.
    private List<ShownSet[]> RelatedTogether(List<ShownSet[]> waiting)
    {
        var ordered = new List<ShownSet[]>();
        while (waiting.MaxBy(group => ordered.Select(other => Pull(group[0], other[0])).DefaultIfEmpty().Max()) is { } next)
        {
            ordered.Add(next);
            waiting.Remove(next);
        }

        return ordered;
    }

    private IEnumerable<(ShownSet From, ShownSet To)> Links()
    {
        var leads = _groups.ConvertAll(group => group[0]);
        var between =
            from lead in leads
            let closest = leads.Where(other => other != lead).MaxBy(other => Pull(lead, other))
            where closest is not null && Pull(lead, closest) > 0
            select lead.Rank < closest.Rank ? (lead, closest) : (closest, lead);
        var within =
            from sets in _groups
            from first in sets
            from second in sets
            where first.Rank < second.Rank && Shared(first, second) >= WithinGroups
            select (first, second);
        return between.Distinct().Concat(within);
    }

    // The overlap coefficient.
    private double Shared(ShownSet first, ShownSet second) =>
        _members[first.Rank].Count(gene => Array.BinarySearch(_members[second.Rank], gene) >= 0)
        / (double)Math.Max(1, Math.Min(_members[first.Rank].Length, _members[second.Rank].Length));

    private Picture Draw(double width)
    {
        var clusters = _groups.ConvertAll(Gather);
        var boxes = Packing.Boxes(
            clusters.ConvertAll(cluster => (cluster.Width, cluster.Height)), width, (first, second) => Pull(_groups[first][0], _groups[second][0]));
        var dots = clusters.Zip(boxes)
            .SelectMany(placed => placed.First.Dots.Select(dot => dot with { X = dot.X + placed.Second.X, Y = dot.Y + placed.Second.Y }))
            .ToDictionary(dot => dot.Set!.Value);
        var picture = new Picture(width) { Height = boxes.Max(box => box.Y + box.Height) + 4 };
        foreach (var (from, to) in Links())
        {
            picture.Add(new Trace((dots[from.Rank].X, dots[from.Rank].Y), (dots[to.Rank].X, dots[to.Rank].Y))
            { Stroke = Colour.Null, StrokeWidth = 0.7, Opacity = 0.7, IsDashed = from.Lead != to.Lead });
        }

        foreach (var (cluster, box, group) in clusters.Zip(boxes, _groups))
        {
            var height = cluster.Label.Count * Lettering.LineHeight;
            var span = cluster.Label.Max(line => Lettering.Width(line));
            var top = box.Y + box.Height - BelowLabel - height;
            picture.Add(new Box(box.X + ((box.Width - span) / 2), top, span, height) { Fill = Colour.Paper, Opacity = 0.85 });
            picture.Lines(cluster.Label, box.X + (box.Width / 2), top + (height / 2), Anchor.Middle, group[0].Rank);
        }

        picture.Shapes.AddRange(_groups.SelectMany(group => group).Select(set => dots[set.Rank]));
        picture.AddLegend(_sets.Ways(_groups.SelectMany(group => group)));
        picture.AddLegend(_sizes.Legend("Genes"));
        return picture;
    }

    private double Pull(ShownSet first, ShownSet second) => Shared(first, second) is >= BetweenLeads and var shared ? shared : 0;

    private Cluster Gather(ShownSet[] group)
    {
        var dots = Packing.Discs(Array.ConvertAll(group, set => _sizes.Radius(set.Size)), (first, second) => Math.Pow(Shared(group[first], group[second]), 2));
        var label = Lettering.Wrap(group[0].Label, LabelWidth, 4);
        var left = dots.Min(dot => dot.X - dot.Radius);
        var right = dots.Max(dot => dot.X + dot.Radius);
        var top = dots.Min(dot => dot.Y - dot.Radius);
        var width = Math.Max(right - left, label.Max(line => Lettering.Width(line))) + (2 * Padding);
        var height = dots.Max(dot => dot.Y + dot.Radius) - top + 2 + (label.Count * Lettering.LineHeight) + Padding + BelowLabel;
        var painted = dots.Select((dot, place) => new Disc(dot.X + ((width - left - right) / 2), dot.Y - top + Padding, dot.Radius)
        {
            Fill = group[place].Colour,
            Stroke = place == 0 ? Colour.Ink : Colour.Paper,
            StrokeWidth = place == 0 ? 1.5 : 0.6,
            Set = group[place].Rank,
        });
        return new([.. painted], label, width, height);
    }

    private sealed record Cluster(Disc[] Dots, List<string> Label, double Width, double Height);
}
