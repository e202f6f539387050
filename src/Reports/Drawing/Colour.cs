namespace Widemean.Reports.Drawing;

/// <summary>The colours of figures, which always stand on white.</summary>
internal readonly record struct Colour(int Rgb)
{
    // After Okabe and Ito (2008), which stay apart under colour blindness.
    private static readonly int[] OfSeries = [0xd9730d, 0x1585bd, 0x009e73, 0xcc79a7, 0x7d62c9, 0xb5a000, 0x56b4e9, 0x8a6a55];

    public static Colour Paper => new(0xffffff);

    public static Colour Ink => new(0x1b2430);

    public static Colour Quiet => new(0x5d6877);

    public static Colour Rule => new(0xe3e7ec);

    /// <summary>What is not significant.</summary>
    public static Colour Null => new(0x98a2b0);

    public static Colour Hit => new(0x0f6e84);

    public static Colour Up => new(0xc2413b);

    public static Colour Down => new(0x2f6cb3);

    /// <summary>Much lighter than red, for readers who cannot tell the hues apart.</summary>
    public static Colour Mixed => new(0xdba021);

    public static Colour Caution => new(0xb26a00);

    /// <summary>The colour of a group or a method.</summary>
    public static Colour Series(int index) => new(OfSeries[index % OfSeries.Length]);

    /// <summary>From blue at -1 through near white to red at 1.</summary>
    public static Colour Diverging(double value) => new Colour(0xf7f7f7).Toward(new(value > 0 ? 0xb2182b : 0x2166ac), Math.Min(1, Math.Abs(value)));

    /// <summary>From light at 0 to dark at 1.</summary>
    public static Colour Sequential(double share) =>
        share < 0.5 ? new Colour(0xe8cf3a).Toward(new(0x21918c), 2 * share) : new Colour(0x21918c).Toward(new(0x440154), (2 * share) - 1);

    public override string ToString() => $"#{Rgb:x6}";

    private Colour Toward(Colour end, double share)
    {
        var start = Rgb;
        int Channel(int shift) => (int)(0.5 + ((1 - share) * ((start >> shift) & 255)) + (share * ((end.Rgb >> shift) & 255))) << shift;

        return new(Channel(16) | Channel(8) | Channel(0));
    }
}
