using System.Buffers;

namespace Widemean.Numerics.Kernels;

/// <summary>Keeps one large array for any thread, until the collector takes it. The shared pool would keep one for each thread that returned it.</summary>
internal sealed class SparePool : ArrayPool<double>
{
    private WeakReference<double[]>? _spare;

    public static SparePool Instance { get; } = new();

    public override double[] Rent(int minimumLength) =>
        Interlocked.Exchange(ref _spare, null) is { } spare && spare.TryGetTarget(out var values) && values.Length >= minimumLength
            ? values
            : GC.AllocateUninitializedArray<double>(minimumLength);

    public override void Return(double[] array, bool clearArray = false) => _spare = new(array);
}
