using System.Buffers;

namespace Widemean.Numerics.Data;

/// <summary>A block that is valid until this is disposed of, when the <paramref name="Rented"/> memory under it, if any, returns to the shared pool.</summary>
internal sealed record LentBlock(FeatureBlock Block, double[]? Rented = null) : IDisposable
{
    public void Dispose()
    {
        if (Rented is not null)
        {
            ArrayPool<double>.Shared.Return(Rented);
        }
    }
}
