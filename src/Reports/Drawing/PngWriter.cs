using SkiaSharp;

namespace Widemean.Reports.Drawing;

/// <summary>Paints pictures with Skia, in fonts of its own. Nothing else uses that library, so it is loaded only for a PNG.</summary>
internal sealed class PngWriter : IDisposable
{
    /// <summary>Pixels to a unit, which gives 384 to the inch.</summary>
    public const int Scale = 4;

    private readonly SKTypeface _regular = Load("DejaVuSans.ttf");
    private readonly SKTypeface _bold = Load("DejaVuSans-Bold.ttf");

    public void Write(Picture picture, Stream destination)
    {
        using var bitmap = new SKBitmap((int)Math.Ceiling(Scale * picture.Width), (int)Math.Ceiling(Scale * picture.Height), isOpaque: true);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.White);
        canvas.Scale(Scale);
        foreach (var shape in picture.Shapes)
        {
            if ((shape.Fill ?? (shape is Words ? Colour.Ink : null)) is { } fill)
            {
                Paint(canvas, shape, fill, SKPaintStyle.Fill);
            }

            if (shape.Stroke is { } stroke)
            {
                Paint(canvas, shape, stroke, SKPaintStyle.Stroke);
            }
        }

        // Flat colours pack well without the filters that take most of the time.
        using var pixels = bitmap.PeekPixels();
        using var encoded = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.None, zLibLevel: 5))
            ?? throw new IOException("A figure could not be encoded as PNG.");
        encoded.SaveTo(destination);
    }

    public void Dispose()
    {
        _regular.Dispose();
        _bold.Dispose();
    }

    private static SKTypeface Load(string name)
    {
        using var stream = typeof(PngWriter).Assembly.GetManifestResourceStream(name)!;
        using var data = SKData.Create(stream);
        return SKTypeface.FromData(data);
    }

    private static void Draw(SKCanvas canvas, Trace trace, SKPaint paint)
    {
        using var path = new SKPath();
        using var dashes = trace.IsDashed ? SKPathEffect.CreateDash([4, 3], 0) : null;
        path.AddPoly(Array.ConvertAll(trace.Points, point => new SKPoint((float)point.X, (float)point.Y)), close: trace.Fill is not null);
        paint.PathEffect = dashes;
        canvas.DrawPath(path, paint);
    }

    private void Paint(SKCanvas canvas, Shape shape, Colour colour, SKPaintStyle style)
    {
        using var paint = new SKPaint
        {
            Color = new SKColor((uint)colour.Rgb).WithAlpha((byte)Math.Round(255 * shape.Opacity)),
            Style = style,
            StrokeWidth = (float)shape.StrokeWidth,
            StrokeJoin = SKStrokeJoin.Round,
            IsAntialias = shape is not Box { IsCell: true },
        };
        switch (shape)
        {
            case Disc disc:
                canvas.DrawCircle((float)disc.X, (float)disc.Y, (float)disc.Radius, paint);
                break;
            case Box box:
                canvas.DrawRect((float)box.X, (float)box.Y, (float)box.Width, (float)box.Height, paint);
                break;
            case Trace { Points.Length: > 0 } trace:
                Draw(canvas, trace, paint);
                break;
            case Words words:
                Draw(canvas, words, paint);
                break;
        }
    }

    private void Draw(SKCanvas canvas, Words words, SKPaint paint)
    {
        using var font = new SKFont(words.IsBold ? _bold : _regular, (float)words.Size) { Hinting = SKFontHinting.None, Subpixel = true, LinearMetrics = true };
        var align = words.Anchor switch { Anchor.Middle => SKTextAlign.Center, Anchor.End => SKTextAlign.Right, _ => SKTextAlign.Left };
        canvas.Save();
        canvas.Translate((float)words.X, (float)words.Y);
        canvas.RotateDegrees(words.IsUpright ? -90 : 0);
        canvas.DrawText(Lettering.Clean(words.Text), 0, 0, align, font, paint);
        canvas.Restore();
    }
}
