using System.Buffers;
using System.Runtime.InteropServices;

namespace Widemean.Numerics.Kernels;

/// <summary>
/// While a scope lasts, the arrays that this thread takes here are those of earlier scopes, so none may outlive it.
/// Fresh ones for each gene set cost page faults and collections.
/// </summary>
internal sealed class MatrixRecycling : IDisposable
{
    private const int MostValues = 1 << 20;

    [ThreadStatic]
    private static MatrixRecycling? _ofThread;

    private readonly Dictionary<int, Stack<double[]>> _free = [];
    private readonly List<double[]> _lent = [];
    private readonly List<double[]> _rented = [];
    private long _values;
    private bool _isOpen;

    /// <summary>Opens a scope, which must end on this thread before the next opens.</summary>
    public static MatrixRecycling Open()
    {
        var stock = _ofThread ??= new();
        stock._isOpen = true;
        return stock;
    }

    /// <summary>An array with any content.</summary>
    public static double[] Take(int length) =>
        (_ofThread is { _isOpen: true } stock && length <= MostValues / 16 ? stock.Lend(length) : null) ?? Fresh(length);

    /// <summary>The same, but within a scope it may be longer, and so need not have been asked for before.</summary>
    public static double[] TakeAtLeast(int length)
    {
        if (_ofThread is not { _isOpen: true } stock)
        {
            return Fresh(length);
        }

        stock._rented.Add(HugePages.Prefer(ArrayPool<double>.Shared.Rent(length)));
        return stock._rented[^1];
    }

    public void Dispose()
    {
        foreach (var values in _lent)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(_free, values.Length, out _) ??= new()).Push(values);
        }

        // A full stock may be of sizes that an earlier analysis used.
        if (_values >= MostValues)
        {
            _free.Clear();
            _values = 0;
        }

        _rented.ForEach(values => ArrayPool<double>.Shared.Return(values));
        _rented.Clear();
        _lent.Clear();
        _isOpen = false;
    }

    private static double[] Fresh(int length) => HugePages.Prefer(GC.AllocateUninitializedArray<double>(length));

    private double[]? Lend(int length)
    {
        if (!_free.TryGetValue(length, out var free) || !free.TryPop(out var values))
        {
            if (_values >= MostValues)
            {
                return null;
            }

            _values += length;
            values = GC.AllocateUninitializedArray<double>(length);
        }

        _lent.Add(values);
        return values;
    }
}
