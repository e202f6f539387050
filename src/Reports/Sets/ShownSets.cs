using Widemean.Numerics;
using Widemean.Numerics.Figures;
using Widemean.Reports.Drawing;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Sets;

/// <summary>A tested set as figures show it.</summary>
/// <param name="Rank">Its place in the report.</param>
/// <param name="Key">Its collection and its name.</param>
/// <param name="Label">Its name for people.</param>
/// <param name="Size">Its usable genes.</param>
/// <param name="Significance">Minus the base-10 logarithm of its FDR.</param>
/// <param name="Effect">The number that says how much it changed.</param>
/// <param name="Way">Its direction, where one was tested.</param>
/// <param name="Lead">For a hit, the rank of its lead.</param>
internal sealed record ShownSet(int Rank, (string?, string) Key, string Label, int Size, double Significance, double Effect, SetDirection? Way, int? Lead)
{
    public bool IsHit => Lead is not null;

    /// <summary>Red or blue only for a hit whose direction is up or down.</summary>
    public Colour Colour => IsHit ? ShownSets.ColourOf(Way) : Colour.Null;
}

/// <summary>What <c>enrich</c> and <c>screen</c> share for their figures.</summary>
/// <param name="Sets">The sets, most significant first.</param>
/// <param name="EffectName">What their effect is.</param>
/// <param name="Design">What was compared.</param>
/// <param name="Figures">Their genes and the samples, if the request asked for figures.</param>
/// <param name="Heat">The rows of their heat maps, likewise.</param>
internal sealed record ShownSets(IReadOnlyList<ShownSet> Sets, string EffectName, DesignSummary Design, SetFigures? Figures, HeatMaps? Heat)
{
    public const string SignificanceTitle = "−log₁₀ FDR";

    /// <summary>The hits in their groups, each lead first.</summary>
    public List<ShownSet[]> Groups { get; } = [.. Sets.Where(set => set.IsHit).GroupBy(set => set.Lead).Select(group => group.ToArray())];

    public int Hits => Groups.Sum(group => group.Length);

    /// <summary>Whether each gene has one effect, with a sign.</summary>
    public required bool HasSigns { get; init; }

    public static Colour ColourOf(SetDirection? way) => way switch
    {
        SetDirection.Up => Colour.Up,
        SetDirection.Down => Colour.Down,
        SetDirection.Mixed => Colour.Mixed,
        _ => Colour.Hit,
    };

    /// <summary>Up, down, and then the rest.</summary>
    public static int Order(SetDirection? way) => way switch { SetDirection.Up => 0, SetDirection.Down => 1, _ => 2 };

    /// <summary>The description of a set whose name is an id, as in GO; else its name, less the marks of MSigDB and WikiPathways.</summary>
    public static string Label(string name, string description)
    {
        if (SetText.Describe(description) is { Length: > 0 } described && !name.AsSpan().ContainsAny(" _") && name.Count(char.IsAsciiDigit) >= 3)
        {
            return described;
        }

        var words = (name.Contains("%WikiPathways", StringComparison.Ordinal) ? name.Split('%')[0] : name).Split('_');
        return string.Join(' ', words is ["HALLMARK" or "GOBP" or "GOCC" or "GOMF" or "KEGG" or "REACTOME", _, ..] ? words[1..] : words);
    }

    /// <summary>The first groups. However many sets went up, the first few that went down are among them.</summary>
    public List<ShownSet[]> FirstGroups(int most) =>
        [.. Groups.GroupBy(group => group[0].Way).SelectMany(way => way.Take(most / 5)).Union(Groups).Take(most).OrderBy(group => group[0].Rank)];

    public string Spell(SetDirection? way) => way switch
    {
        null => "FDR ≤ 0.05",
        SetDirection.Mixed => "Mixed",
        _ => Design is { Kind: "two-sample" or "paired", Groups: [var first, _] } ? $"{way} in {first.Name}" : $"{way}",
    };

    /// <summary>A legend of the colours that these hits have.</summary>
    public IEnumerable<LegendEntry> Ways(IEnumerable<ShownSet> shown) =>
        shown.Where(set => set.IsHit).Select(set => set.Way).Distinct().OrderBy(Order).Select(way => new LegendEntry(ColourOf(way), Spell(way)));

    /// <summary>A dot for every set, with the names of the first leads.</summary>
    public Figure Scatter(string title, string caption, Axis x, Axis y, Func<int, (double X, double Y)> place)
    {
        var chart = new Chart(x, y);
        foreach (var set in Sets.Where(set => !set.IsHit).Concat(Sets.Where(set => set.IsHit)))
        {
            chart.CrowdedDot(set.Colour, place(set.Rank), set.Rank);
        }

        foreach (var group in Groups.Take(5))
        {
            chart.Name(place(group[0].Rank), group[0].Label);
        }

        return chart.Figure(title, caption, [.. Ways(Sets), new(Colour.Null, "FDR > 0.05")]);
    }
}
