using Widemean.Contracts;
using Widemean.Grains.Datasets;
using Widemean.Numerics.Genes;

namespace Widemean.Grains.Compute;

/// <summary>What the ranges of one stage share on a silo: their part, and while any of them is under way, its rows. Only one grain uses it.</summary>
internal sealed class KeptStage(Packet part, RowRoom room)
{
    private readonly Lazy<Work> _work = new(() => Work.Open(part));
    private Task<ReadOnlyMemory<double>[]>? _rows;
    private int _underWay;

    public async Task<Packet> RunAsync(
        Func<int[], RowRoom, Task<ReadOnlyMemory<double>[]>> fetch, Func<Work, ReadOnlyMemory<double>[], Task<Packet>> compute)
    {
        if (_rows is null or { IsCompleted: true, IsCompletedSuccessfully: false })
        {
            _rows = Task.Run(() => fetch(_work.Value.NeededRows(), room));
        }

        _underWay++;
        try
        {
            var rows = await _rows;
            return await compute(_work.Value, rows);
        }
        finally
        {
            if (--_underWay == 0)
            {
                SharedGenes.Release(_rows is { IsCompletedSuccessfully: true } ? await _rows : []);
                _rows = null;
                room.Dispose();
            }
        }
    }
}
