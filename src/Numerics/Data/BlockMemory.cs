using Widemean.Numerics.Kernels;

namespace Widemean.Numerics.Data;

/// <summary>Room for the blocks of a matrix that is kept whole. After the first, they share arrays large enough for <see cref="HugePages"/>.</summary>
internal sealed class BlockMemory
{
    private const int ValuesOfArray = 1 << 22;

    private Memory<double> _free;
    private bool _started;

    /// <summary>Whether blocks are no longer kept, so that each may have the room of the one before.</summary>
    public bool Reuses { get; set; }

    /// <summary>Room whose every value the caller will write.</summary>
    public Memory<double> Take(int length)
    {
        if (_free.Length < length)
        {
            _free = HugePages.Prefer(GC.AllocateUninitializedArray<double>(_started ? length * Math.Max(1, ValuesOfArray / length) : length));
            _started = true;
        }

        var taken = _free[..length];
        _free = Reuses ? _free : _free[length..];
        return taken;
    }
}
