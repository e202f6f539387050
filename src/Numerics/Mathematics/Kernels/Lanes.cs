using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Widemean.Numerics.Kernels;

internal enum VectorWidth
{
    Bits128,
    Bits256,
    Bits512,
}

/// <summary>A computation that is generic in the vector width.</summary>
internal interface IKernel
{
    void Run<T>()
        where T : struct, ILanes<T>;
}

internal static class Lanes
{
    public static VectorWidth Widest { get; } =
        Vector512.IsHardwareAccelerated ? VectorWidth.Bits512 : Vector256.IsHardwareAccelerated ? VectorWidth.Bits256 : VectorWidth.Bits128;

    /// <summary>Runs a kernel at the processor's width, or at <paramref name="width"/>, which any processor can emulate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run<TKernel>(TKernel kernel, VectorWidth? width = null)
        where TKernel : IKernel, allows ref struct
    {
        switch (width ?? Widest)
        {
            case VectorWidth.Bits512:
                kernel.Run<Lanes512>();
                break;
            case VectorWidth.Bits256:
                kernel.Run<Lanes256>();
                break;
            default:
                kernel.Run<Lanes128>();
                break;
        }
    }
}
