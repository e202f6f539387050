using Widemean.Reports.Drawing;
using Widemean.Reports.Writing;

namespace Widemean.Reports.Sets;

/// <summary>A set's genes as bars among all genes in rank order. <c>set-figures.js</c> adds the same marks to the frame for any set.</summary>
internal static class Barcode
{
    public const double Left = 48, Right = Picture.ColumnWidth - 12, DensityTop = 42, BarsTop = 104, BarsBottom = 132;
    public const int Bins = 20;
    public const string Caption = "Each line is a gene of the set, among all genes in rank order. Above: the set's density, where a random set has 1.";

    private const double ProfileTop = 142, ProfileBottom = 202;

    /// <summary>What all sets share: the axes, and the statistic of every gene.</summary>
    public static Picture Frame(ShownSets sets)
    {
        var genes = sets.Figures!.Genes;
        var statistic = genes.Log10P is null ? "Score" : sets.HasSigns ? "t" : "F";
        var low = Math.Min(0, genes.Profile[^1]);
        var high = Math.Max(0, genes.Profile[0]);
        double Y(double value) => double.Lerp(ProfileBottom, ProfileTop, high > low ? ((value / 2) - (low / 2)) / ((high / 2) - (low / 2)) : 0);

        var picture = new Picture(Picture.ColumnWidth) { Height = ProfileBottom + 42 };
        var outline = genes.Profile.Select((value, step) => (double.Lerp(Left, Right, step / (genes.Profile.Length - 1.0)), Y(value)));
        picture.Add(new Trace([(Left, Y(0)), .. outline, (Right, Y(0))]) { Fill = Colour.Null });
        picture.Add(new Words(Left - 4, ProfileTop + 7, Tick(high), Anchor.End) { Size = 9.5 });
        picture.Add(new Words(Left - 4, ProfileBottom, Tick(low), Anchor.End) { Size = 9.5 });
        picture.Add(new Words(14, (ProfileTop + ProfileBottom) / 2, statistic, Anchor.Middle) { IsUpright = true });
        picture.Add(new Words(14, (DensityTop + BarsTop) / 2, "Density", Anchor.Middle) { IsUpright = true });
        picture.Add(new Box(Left, BarsTop, Right - Left, BarsBottom - BarsTop) { Stroke = Colour.Rule });
        var title = genes.Log10P is null ? "Rank by score" : $"Rank by moderated {statistic}";
        new Axis(title, 0, genes.Total).DrawBelow(picture, Left, Right, ProfileBottom + 3);
        return picture;
    }

    public static Picture Of(ShownSets sets, ShownSet set)
    {
        var genes = sets.Figures!.Genes;
        var shares = Array.ConvertAll(genes.Members[set.Rank], gene => (genes.Ranks[gene] + 0.5) / genes.Total);
        var densities = shares.CountBy(share => (int)(share * Bins)).Select(bin => (Bin: bin.Key, Density: (double)bin.Value * Bins / shares.Length)).ToList();
        var most = Math.Max(3, Math.Ceiling(densities.Max(bin => bin.Density)));
        double Y(double density) => double.Lerp(BarsTop - 3, DensityTop, density / most);

        var picture = Frame(sets);
        picture.AddTitle(set.Label);
        var step = (Right - Left) / Bins;
        picture.Shapes.AddRange(densities.Select(bin =>
            new Box(Left + (bin.Bin * step), Y(bin.Density), step - 1, Y(0) - Y(bin.Density)) { Fill = set.Colour }));
        picture.Guide((Left, Y(1)), (Right, Y(1)));
        picture.Add(new Words(Left - 4, Y(1) + 3, "1", Anchor.End) { Size = 9.5 });
        picture.Add(new Words(Left - 4, DensityTop + 7, NumberText.Exact(most), Anchor.End) { Size = 9.5 });
        foreach (var x in shares.Select(share => double.Lerp(Left, Right, share)))
        {
            picture.Line(Colour.Ink, 0.6, (x, BarsTop), (x, BarsBottom));
        }

        return picture;
    }

    private static string Tick(double value) => NumberText.Short(value, 2).Replace('-', '−');
}
