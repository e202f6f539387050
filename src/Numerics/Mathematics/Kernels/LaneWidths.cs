using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Widemean.Numerics.Kernels;

internal readonly unsafe struct Lanes512(Vector512<double> lanes) : ILanes<Lanes512>
{
    private readonly Vector512<double> _lanes = lanes;

    public static int Count => 8;
    public static int TileRows => 8;

    [MethodImpl(AggressiveInlining)] public static Lanes512 operator +(Lanes512 left, Lanes512 right) => new(left._lanes + right._lanes);
    [MethodImpl(AggressiveInlining)] public static Lanes512 operator -(Lanes512 left, Lanes512 right) => new(left._lanes - right._lanes);
    [MethodImpl(AggressiveInlining)] public static Lanes512 operator *(Lanes512 left, Lanes512 right) => new(left._lanes * right._lanes);
    [MethodImpl(AggressiveInlining)] public static Lanes512 operator /(Lanes512 left, Lanes512 right) => new(left._lanes / right._lanes);
    [MethodImpl(AggressiveInlining)] public static Lanes512 operator &(Lanes512 left, Lanes512 right) => new(left._lanes & right._lanes);
    [MethodImpl(AggressiveInlining)] public static Lanes512 Load(double* source) => new(Vector512.Load(source));
    [MethodImpl(AggressiveInlining)] public static Lanes512 Broadcast(double value) => new(Vector512.Create(value));
    [MethodImpl(AggressiveInlining)]
    public static Lanes512 MultiplyAdd(Lanes512 left, Lanes512 right, Lanes512 addend) =>
        new(Vector512.MultiplyAddEstimate(left._lanes, right._lanes, addend._lanes));
    [MethodImpl(AggressiveInlining)]
    public static Lanes512 QuotientOrZero(Lanes512 dividend, Lanes512 divisor, Lanes512 least) =>
        new(Vector512.ConditionalSelect(Vector512.GreaterThanOrEqual(divisor._lanes, least._lanes), dividend._lanes / divisor._lanes, default));
    [MethodImpl(AggressiveInlining)] public void Store(double* destination) => _lanes.Store(destination);
    [MethodImpl(AggressiveInlining)] public double Sum() => Vector512.Sum(_lanes);
}

internal readonly unsafe struct Lanes256(Vector256<double> lanes) : ILanes<Lanes256>
{
    private readonly Vector256<double> _lanes = lanes;

    public static int Count => 4;
    public static int TileRows => 4;

    [MethodImpl(AggressiveInlining)] public static Lanes256 operator +(Lanes256 left, Lanes256 right) => new(left._lanes + right._lanes);
    [MethodImpl(AggressiveInlining)] public static Lanes256 operator -(Lanes256 left, Lanes256 right) => new(left._lanes - right._lanes);
    [MethodImpl(AggressiveInlining)] public static Lanes256 operator *(Lanes256 left, Lanes256 right) => new(left._lanes * right._lanes);
    [MethodImpl(AggressiveInlining)] public static Lanes256 operator /(Lanes256 left, Lanes256 right) => new(left._lanes / right._lanes);
    [MethodImpl(AggressiveInlining)] public static Lanes256 operator &(Lanes256 left, Lanes256 right) => new(left._lanes & right._lanes);
    [MethodImpl(AggressiveInlining)] public static Lanes256 Load(double* source) => new(Vector256.Load(source));
    [MethodImpl(AggressiveInlining)] public static Lanes256 Broadcast(double value) => new(Vector256.Create(value));
    [MethodImpl(AggressiveInlining)]
    public static Lanes256 MultiplyAdd(Lanes256 left, Lanes256 right, Lanes256 addend) =>
        new(Vector256.MultiplyAddEstimate(left._lanes, right._lanes, addend._lanes));
    [MethodImpl(AggressiveInlining)]
    public static Lanes256 QuotientOrZero(Lanes256 dividend, Lanes256 divisor, Lanes256 least) =>
        new(Vector256.ConditionalSelect(Vector256.GreaterThanOrEqual(divisor._lanes, least._lanes), dividend._lanes / divisor._lanes, default));
    [MethodImpl(AggressiveInlining)] public void Store(double* destination) => _lanes.Store(destination);
    [MethodImpl(AggressiveInlining)] public double Sum() => Vector256.Sum(_lanes);
}

internal readonly unsafe struct Lanes128(Vector128<double> lanes) : ILanes<Lanes128>
{
    private readonly Vector128<double> _lanes = lanes;

    public static int Count => 2;
    public static int TileRows => 3;

    [MethodImpl(AggressiveInlining)] public static Lanes128 operator +(Lanes128 left, Lanes128 right) => new(left._lanes + right._lanes);
    [MethodImpl(AggressiveInlining)] public static Lanes128 operator -(Lanes128 left, Lanes128 right) => new(left._lanes - right._lanes);
    [MethodImpl(AggressiveInlining)] public static Lanes128 operator *(Lanes128 left, Lanes128 right) => new(left._lanes * right._lanes);
    [MethodImpl(AggressiveInlining)] public static Lanes128 operator /(Lanes128 left, Lanes128 right) => new(left._lanes / right._lanes);
    [MethodImpl(AggressiveInlining)] public static Lanes128 operator &(Lanes128 left, Lanes128 right) => new(left._lanes & right._lanes);
    [MethodImpl(AggressiveInlining)] public static Lanes128 Load(double* source) => new(Vector128.Load(source));
    [MethodImpl(AggressiveInlining)] public static Lanes128 Broadcast(double value) => new(Vector128.Create(value));
    [MethodImpl(AggressiveInlining)]
    public static Lanes128 MultiplyAdd(Lanes128 left, Lanes128 right, Lanes128 addend) =>
        new(Vector128.MultiplyAddEstimate(left._lanes, right._lanes, addend._lanes));
    [MethodImpl(AggressiveInlining)]
    public static Lanes128 QuotientOrZero(Lanes128 dividend, Lanes128 divisor, Lanes128 least) =>
        new(Vector128.ConditionalSelect(Vector128.GreaterThanOrEqual(divisor._lanes, least._lanes), dividend._lanes / divisor._lanes, default));
    [MethodImpl(AggressiveInlining)] public void Store(double* destination) => _lanes.Store(destination);
    [MethodImpl(AggressiveInlining)] public double Sum() => Vector128.Sum(_lanes);
}
