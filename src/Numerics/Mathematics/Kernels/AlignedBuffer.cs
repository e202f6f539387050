using System.Buffers;
using System.Runtime.InteropServices;

namespace Widemean.Numerics.Kernels;

/// <summary>
/// Scratch memory that starts on a cache line; a vector that straddles two lines loads at half the speed. It is pooled,
/// because fresh pages cost more than most of the work that is done in them.
/// </summary>
internal readonly unsafe struct AlignedBuffer : IDisposable
{
    private readonly double[] _rented;
    private readonly GCHandle _pin;

    public AlignedBuffer(long length, bool zeroed = true)
    {
        _rented = HugePages.Prefer(ArrayPool<double>.Shared.Rent(checked((int)length + 8)));
        _pin = GCHandle.Alloc(_rented, GCHandleType.Pinned);
        Start = (double*)((_pin.AddrOfPinnedObject() + 63) & ~63);
        if (zeroed)
        {
            new Span<double>(Start, (int)length).Clear();
        }
    }

    public double* Start { get; }

    public static int RoundUp(int length, int multiple) => (length + multiple - 1) / multiple * multiple;

    public void Dispose()
    {
        _pin.Free();
        ArrayPool<double>.Shared.Return(_rented);
    }
}
