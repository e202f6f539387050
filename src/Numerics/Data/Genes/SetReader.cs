using Widemean.Numerics.Designs;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Genes;

/// <summary>Gives the prepared genes of one set after another: picked from <see cref="SharedGenes"/>, or else prepared anew in one small block.</summary>
internal sealed class SetReader : IDisposable
{
    private readonly SharedGenes? _shared;
    private readonly GeneReader? _reader;
    private readonly PreparedBlock? _block;

    /// <param name="panel">The panel.</param>
    /// <param name="rows">The values of its rows.</param>
    /// <param name="mostGenes">The most that are asked for at once.</param>
    /// <param name="rereads">As for <see cref="GeneReader"/>.</param>
    public SetReader(GenePanel panel, ReadOnlyMemory<double>[] rows, int mostGenes, bool rereads)
    {
        Positions = new int[mostGenes];
        if (panel.IsShared)
        {
            _shared = SharedGenes.Of(panel, rows);
            return;
        }

        _reader = new(panel, rows, rereads);
        _block = new(panel.Recipe.Design, Basis.Of(panel.Recipe.Design), mostGenes);
    }

    /// <summary>For each gene that was last given, its position among those asked for.</summary>
    public int[] Positions { get; }

    /// <summary>The usable ones of some genes, valid until the next call.</summary>
    public PreparedBlock Read(int[] genes)
    {
        if (_shared is not null)
        {
            return _shared.Pick(genes, Positions);
        }

        _reader!.Fill(_block!, genes, Positions);
        return _block!;
    }

    public void Dispose() => _block?.Dispose();
}
