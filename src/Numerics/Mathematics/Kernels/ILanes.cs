using System.Runtime.Intrinsics;

namespace Widemean.Numerics.Kernels;

/// <summary>A vector of doubles. Each kernel is written once over this interface, and the JIT specialises it for a width.</summary>
internal unsafe interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>How many rows of three vectors a product tile keeps in registers; it divides three vectors' lanes.</summary>
    static abstract int TileRows { get; }

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T operator &(T left, T right);

    static abstract T Load(double* source);

    static abstract T Broadcast(double value);

    static abstract T MultiplyAdd(T left, T right, T addend);

    /// <summary>The same bits also hold twice as many numbers of single precision, which this and <see cref="AddSingleProduct"/> work on.</summary>
    static abstract T BroadcastSingle(float value);

    /// <summary>The quotient in the lanes where the divisor is at least <paramref name="least"/>, else zero.</summary>
    static abstract T QuotientOrZero(T dividend, T divisor, T least);

    /// <summary>The sums of two vectors' lanes.</summary>
    static abstract Vector128<double> Sums(T first, T second);

    /// <summary>As <see cref="MultiplyAdd"/>, but in place, for which the compiler copies no register.</summary>
    void AddProduct(T left, T right);

    void SubtractProduct(T left, T right);

    void AddSingleProduct(T left, T right);

    void Store(double* destination);

    double Sum();
}
