using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Widemean.Numerics.Kernels;

internal unsafe struct Lanes512(Vector512<double> lanes) : ILanes<Lanes512>
{
    private Vector512<double> _lanes = lanes;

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
    [MethodImpl(AggressiveInlining)] public static Lanes512 BroadcastSingle(float value) => new(Vector512.Create(value).AsDouble());
    [MethodImpl(AggressiveInlining)]
    public static Lanes512 QuotientOrZero(Lanes512 dividend, Lanes512 divisor, Lanes512 least) =>
        new(Vector512.ConditionalSelect(Vector512.GreaterThanOrEqual(divisor._lanes, least._lanes), dividend._lanes / divisor._lanes, default));
    [MethodImpl(AggressiveInlining)]
    public static Vector128<double> Sums(Lanes512 first, Lanes512 second) =>
        Lanes256.Sums(new(first._lanes.GetLower() + first._lanes.GetUpper()), new(second._lanes.GetLower() + second._lanes.GetUpper()));
    [MethodImpl(AggressiveInlining)]
    public void AddProduct(Lanes512 left, Lanes512 right) => _lanes = Vector512.MultiplyAddEstimate(left._lanes, right._lanes, _lanes);
    [MethodImpl(AggressiveInlining)]
    public void SubtractProduct(Lanes512 left, Lanes512 right) => _lanes = Vector512.MultiplyAddEstimate(-left._lanes, right._lanes, _lanes);
    [MethodImpl(AggressiveInlining)]
    public void AddSingleProduct(Lanes512 left, Lanes512 right) =>
        _lanes = Vector512.MultiplyAddEstimate(left._lanes.AsSingle(), right._lanes.AsSingle(), _lanes.AsSingle()).AsDouble();
    [MethodImpl(AggressiveInlining)] public readonly void Store(double* destination) => _lanes.Store(destination);
    [MethodImpl(AggressiveInlining)] public readonly double Sum() => Vector512.Sum(_lanes);
}

internal unsafe struct Lanes256(Vector256<double> lanes) : ILanes<Lanes256>
{
    private Vector256<double> _lanes = lanes;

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
    [MethodImpl(AggressiveInlining)] public static Lanes256 BroadcastSingle(float value) => new(Vector256.Create(value).AsDouble());
    [MethodImpl(AggressiveInlining)]
    public static Lanes256 QuotientOrZero(Lanes256 dividend, Lanes256 divisor, Lanes256 least) =>
        new(Vector256.ConditionalSelect(Vector256.GreaterThanOrEqual(divisor._lanes, least._lanes), dividend._lanes / divisor._lanes, default));
    [MethodImpl(AggressiveInlining)]
    public static Vector128<double> Sums(Lanes256 first, Lanes256 second) =>
        Lanes128.Sums(new(first._lanes.GetLower() + first._lanes.GetUpper()), new(second._lanes.GetLower() + second._lanes.GetUpper()));
    [MethodImpl(AggressiveInlining)]
    public void AddProduct(Lanes256 left, Lanes256 right) => _lanes = Vector256.MultiplyAddEstimate(left._lanes, right._lanes, _lanes);
    [MethodImpl(AggressiveInlining)]
    public void SubtractProduct(Lanes256 left, Lanes256 right) => _lanes = Vector256.MultiplyAddEstimate(-left._lanes, right._lanes, _lanes);
    [MethodImpl(AggressiveInlining)]
    public void AddSingleProduct(Lanes256 left, Lanes256 right) =>
        _lanes = Vector256.MultiplyAddEstimate(left._lanes.AsSingle(), right._lanes.AsSingle(), _lanes.AsSingle()).AsDouble();
    [MethodImpl(AggressiveInlining)] public readonly void Store(double* destination) => _lanes.Store(destination);
    [MethodImpl(AggressiveInlining)] public readonly double Sum() => Vector256.Sum(_lanes);
}

internal unsafe struct Lanes128(Vector128<double> lanes) : ILanes<Lanes128>
{
    private Vector128<double> _lanes = lanes;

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
    [MethodImpl(AggressiveInlining)] public static Lanes128 BroadcastSingle(float value) => new(Vector128.Create(value).AsDouble());
    [MethodImpl(AggressiveInlining)]
    public static Lanes128 QuotientOrZero(Lanes128 dividend, Lanes128 divisor, Lanes128 least) =>
        new(Vector128.ConditionalSelect(Vector128.GreaterThanOrEqual(divisor._lanes, least._lanes), dividend._lanes / divisor._lanes, default));
    [MethodImpl(AggressiveInlining)]
    public static Vector128<double> Sums(Lanes128 first, Lanes128 second) =>
        Sse3.IsSupported ? Sse3.HorizontalAdd(first._lanes, second._lanes) : Vector128.Create(first.Sum(), second.Sum());
    [MethodImpl(AggressiveInlining)]
    public void AddProduct(Lanes128 left, Lanes128 right) => _lanes = Vector128.MultiplyAddEstimate(left._lanes, right._lanes, _lanes);
    [MethodImpl(AggressiveInlining)]
    public void SubtractProduct(Lanes128 left, Lanes128 right) => _lanes = Vector128.MultiplyAddEstimate(-left._lanes, right._lanes, _lanes);
    [MethodImpl(AggressiveInlining)]
    public void AddSingleProduct(Lanes128 left, Lanes128 right) =>
        _lanes = Vector128.MultiplyAddEstimate(left._lanes.AsSingle(), right._lanes.AsSingle(), _lanes.AsSingle()).AsDouble();
    [MethodImpl(AggressiveInlining)] public readonly void Store(double* destination) => _lanes.Store(destination);
    [MethodImpl(AggressiveInlining)] public readonly double Sum() => Vector128.Sum(_lanes);
}
