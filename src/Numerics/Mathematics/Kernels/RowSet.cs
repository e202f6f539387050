using System.Runtime.CompilerServices;

namespace Widemean.Numerics.Kernels;

/// <summary>Rows of a row-major array, perhaps picked, cut to some columns and scaled, without a copy.</summary>
internal readonly record struct RowSet(double[] Values, int Stride, int Count)
{
    /// <summary>How many picked rows before its use one is fetched.</summary>
    public const int RowsAhead = 4;

    public int Start { get; private init; }

    public int Width { get; private init; } = Stride;

    /// <summary>Where each row lies in <see cref="Values"/>; by default they follow one another.</summary>
    public int[]? Picked { get; init; }

    /// <summary>The factor of each row; by default one.</summary>
    public double[]? Scales { get; init; }

    /// <summary>A row before its scaling.</summary>
    public ReadOnlySpan<double> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Values.AsSpan(Offset(row), Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Offset(int row) => ((Picked is null ? row : Picked[row]) * Stride) + Start;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Scale(int row) => Scales is null ? 1 : Scales[row];

    public RowSet Columns(Range columns)
    {
        var (offset, length) = columns.GetOffsetAndLength(Width);
        return this with { Start = Start + offset, Width = length };
    }

    /// <summary>Some consecutive rows.</summary>
    public RowSet Slice(int first, int count) => this with
    {
        Count = count,
        Picked = Picked?[first..(first + count)] ?? [.. Enumerable.Range(first, count)],
        Scales = Scales?[first..(first + count)],
    };

    public Matrix ToMatrix() => new(Count, Width, CopyTo(MatrixRecycling.Take(checked(Count * Width))));

    /// <summary>Writes the scaled rows, one after another, to the start of an array, and gives that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] CopyTo(double[] target)
    {
        for (var row = 0; row < Count; row++)
        {
            if (Picked is not null && row + RowsAhead < Count)
            {
                Movement.Prefetch(this[row + RowsAhead]);
            }

            Vectors.Scale(this[row], Scale(row), target.AsSpan(row * Width));
        }

        return target;
    }
}
