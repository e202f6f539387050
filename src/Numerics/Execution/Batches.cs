namespace Widemean.Numerics.Execution;

/// <summary>The cut of <paramref name="Total"/> items into consecutive batches of <paramref name="Size"/>; the last may be shorter.</summary>
internal readonly record struct Batches(int Total, int Size)
{
    public int Count => (int)(((long)Total + Size - 1) / Size);

    public int First(int batch) => batch * Size;

    public int Length(int batch) => Math.Min(Size, Total - First(batch));
}
