using System.Runtime.InteropServices;

namespace Widemean.Numerics.Kernels;

/// <summary>Scratch memory that starts on a cache line; a vector that straddles two lines loads at half the speed.</summary>
internal readonly unsafe struct AlignedBuffer : IDisposable
{
    public AlignedBuffer(long length, bool zeroed = true)
    {
        var bytes = (nuint)(Math.Max(length, 1) * sizeof(double));
        Start = (double*)NativeMemory.AlignedAlloc(bytes, 64);
        if (zeroed)
        {
            NativeMemory.Clear(Start, bytes);
        }
    }

    public double* Start { get; }

    public static int RoundUp(int length, int multiple) => (length + multiple - 1) / multiple * multiple;

    public void Dispose() => NativeMemory.AlignedFree(Start);
}
