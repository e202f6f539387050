using System.Buffers;

namespace Widemean.Grains.Datasets;

/// <summary>
/// Pooled memory for the rows that one piece of work reads from disk. Fresh arrays would live just long enough for the collector to move them.
/// One thread at a time takes from it. Disposing gives all back, and leaves it ready for more.
/// </summary>
internal sealed class RowRoom(int samples) : IDisposable
{
    private const int ValuesOfArray = 1 << 19;

    private readonly List<double[]> _rented = [];
    private Memory<double> _free;

    public Memory<double> Take(int rows)
    {
        var length = rows * samples;
        if (length > _free.Length)
        {
            _rented.Add(ArrayPool<double>.Shared.Rent(Math.Max(length, ValuesOfArray)));
            _free = _rented[^1];
        }

        var taken = _free[..length];
        _free = _free[length..];
        return taken;
    }

    public void Dispose()
    {
        _rented.ForEach(values => ArrayPool<double>.Shared.Return(values));
        _rented.Clear();
        _free = default;
    }
}
