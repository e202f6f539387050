namespace Widemean.Numerics.Kernels;

/// <summary>A few hundred features with a row for each sample, so that a kernel can run along the features. Unused places are zero.</summary>
internal sealed unsafe class SampleMajorChunk(int rows) : IDisposable
{
    public const int Capacity = 256;

    // One cache line more than a power of two keeps the rows in different cache sets.
    private const int Stride = Capacity + 8;

    private readonly AlignedBuffer _buffer = new((long)rows * Stride);

    public int Features { get; private set; }

    public ref double this[int row, int feature] => ref Row(row)[feature];

    public double* Row(int row) => _buffer.Start + ((long)row * Stride);

    public void Reset(int features)
    {
        if (features < Features)
        {
            new Span<double>(_buffer.Start, rows * Stride).Clear();
        }

        Features = features;
    }

    public void Dispose() => _buffer.Dispose();
}
