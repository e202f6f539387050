using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Widemean.Numerics.Kernels;

/// <summary>An operand of a product as tiles read it: in strips of three vectors.</summary>
/// <param name="start">Its first value.</param>
/// <param name="between">How far apart its strips start.</param>
/// <param name="step">How far apart the terms of a column lie.</param>
internal readonly unsafe struct Strips<T>(double* start, nint between, nint step)
    where T : struct, ILanes<T>
{
    public static int Width => 3 * T.Count;

    public nint Between => between;

    public nint Step => step;

    /// <summary>The first term of a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* At(int column) => start + ((nint)((uint)column / (uint)Width) * between) + ((uint)column % (uint)Width);
}

/// <summary>An operand of a product, repacked strip after strip, so that a tile reads consecutive memory.</summary>
internal readonly unsafe struct Panel<T> : IDisposable
    where T : struct, ILanes<T>
{
    private readonly AlignedBuffer _buffer;
    private readonly int _depth;

    public Panel(int columns, int depth)
    {
        PaddedColumns = AlignedBuffer.RoundUp(columns, StripWidth);
        _depth = depth;
        _buffer = new((long)PaddedColumns * depth, zeroed: false);
        if (PaddedColumns > columns)
        {
            new Span<double>(Strips.At(PaddedColumns - StripWidth), StripWidth * depth).Clear();
        }
    }

    public int PaddedColumns { get; }

    public Strips<T> Strips => new(_buffer.Start, (nint)StripWidth * _depth, StripWidth);

    private static int StripWidth => Strips<T>.Width;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(in RowSet rows, int first, int count)
    {
        var (own, width, stripLength) = (rows, rows.Width, (nint)StripWidth * _depth);
        var start = _buffer.Start;
        for (var row = first; row < first + count; row++, start += StripWidth)
        {
            // Later panels are fetched while the one before is multiplied.
            if (first == 0 && own.Picked is not null && row + RowSet.RowsAhead < count)
            {
                Movement.Prefetch(own[row + RowSet.RowsAhead]);
            }

            var scale = own.Scale(row);
            var scales = T.Broadcast(scale);
            fixed (double* values = own.Values.AsSpan(own.Offset(row), width))
            {
                double* source = values, target = start, end = values + width;
                for (; source + StripWidth <= end; source += StripWidth, target += stripLength)
                {
                    (T.Load(source) * scales).Store(target);
                    (T.Load(source + T.Count) * scales).Store(target + T.Count);
                    (T.Load(source + (2 * T.Count)) * scales).Store(target + (2 * T.Count));
                }

                for (; source + T.Count <= end; source += T.Count, target += T.Count)
                {
                    (T.Load(source) * scales).Store(target);
                }

                while (source < end)
                {
                    *target++ = *source++ * scale;
                }
            }
        }
    }

    /// <summary>Makes each row a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillTransposed(in RowSet rows)
    {
        var column = 0;
        for (; StripWidth % 4 == 0 && column + 4 <= rows.Count; column += 4)
        {
            var scales = Vector256.Create(rows.Scale(column), rows.Scale(column + 1), rows.Scale(column + 2), rows.Scale(column + 3));
            fixed (double* a = rows[column], b = rows[column + 1], c = rows[column + 2], d = rows[column + 3])
            {
                var target = Strips.At(column);
                for (nint at = 0, width = rows.Width; at < width; at++, target += StripWidth)
                {
                    (Vector256.Create(a[at], b[at], c[at], d[at]) * scales).Store(target);
                }
            }
        }

        for (; column < rows.Count; column++)
        {
            var target = Strips.At(column);
            var scale = rows.Scale(column);
            foreach (var value in rows[column])
            {
                *target = value * scale;
                target += StripWidth;
            }
        }
    }

    public void Dispose() => _buffer.Dispose();
}
