namespace Widemean.Reports.Drawing;

/// <summary>Something drawn, in units of 1/96 inch from the top left.</summary>
internal abstract record Shape
{
    public Colour? Fill { get; init; }

    public Colour? Stroke { get; init; }

    public double StrokeWidth { get; init; } = 1;

    public double Opacity { get; init; } = 1;

    /// <summary>What a browser shows when it is pointed at.</summary>
    public string? Hint { get; init; }

    /// <summary>The rank of the gene set that a click on it opens.</summary>
    public int? Set { get; init; }
}

internal sealed record Disc(double X, double Y, double Radius) : Shape;

internal sealed record Box(double X, double Y, double Width, double Height) : Shape
{
    /// <summary>Whether it is one of a grid, between whose cells no seam may show.</summary>
    public bool IsCell { get; init; }

    public bool Overlaps(Box other) => X < other.X + other.Width && other.X < X + Width && Y < other.Y + other.Height && other.Y < Y + Height;

    public bool Holds(double x, double y) => x >= X && x <= X + Width && y >= Y && y <= Y + Height;
}

/// <summary>A line through points; with a fill, the area that they enclose.</summary>
internal sealed record Trace(params (double X, double Y)[] Points) : Shape
{
    public bool IsDashed { get; init; }
}

/// <summary>A line of text on the baseline Y.</summary>
internal sealed record Words(double X, double Y, string Text, Anchor Anchor = Anchor.Start) : Shape
{
    public double Size { get; init; } = Lettering.Size;

    public bool IsBold { get; init; }

    /// <summary>Whether it reads from the bottom up.</summary>
    public bool IsUpright { get; init; }
}

/// <summary>Which part of a line of text lies at its point.</summary>
internal enum Anchor
{
    Start,
    Middle,
    End,
}
