using System.Runtime.CompilerServices;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Genes;

/// <summary>Some sets, with the rows of the matrix that make up their genes.</summary>
/// <param name="Recipe">How a row is read.</param>
/// <param name="Collapse">How several rows become a gene.</param>
/// <param name="Rows">The rows of the matrix, ascending.</param>
/// <param name="NullMeans">The null mean of each.</param>
/// <param name="Starts">Where each gene's rows start in <paramref name="Sources"/>, and where the last one's end.</param>
/// <param name="Sources">Places in <paramref name="Rows"/>.</param>
/// <param name="Sets">The genes of each set.</param>
internal sealed record GenePanel(Recipe Recipe, Collapse Collapse, int[] Rows, double[]? NullMeans, int[] Starts, int[] Sources, int[][] Sets)
{
    /// <summary>Whether all parts of a stage have this panel, and pick from <see cref="SharedGenes"/>.</summary>
    public bool IsShared { get; init; }

    public int Genes => Starts.Length - 1;

    public int FirstRow(int gene) => Rows[Sources[Starts[gene]]];

    /// <summary>Prepares each gene once, whatever the number of its sets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PreparedGenes Prepare(ReadOnlyMemory<double>[] rows)
    {
        var reader = new GeneReader(this, rows, rereads: false);
        var places = new int[Genes];
        var block = new PreparedBlock(Recipe.Design, Basis.Of(Recipe.Design), places.Length);
        for (var gene = 0; gene < places.Length; gene++)
        {
            places[gene] = reader.AddTo(block, gene) ? block.Count - 1 : -1;
        }

        return new(block, this, places);
    }
}

/// <summary>The genes of a panel, prepared. A gene whose rows vary may still collapse to a constant, and is then in no set.</summary>
internal sealed class PreparedGenes(PreparedBlock block, GenePanel panel, int[] places) : IDisposable
{
    public PreparedBlock Block => block;

    public bool IsUsable(int gene) => places[gene] >= 0;

    /// <summary>The places in <see cref="Block"/> of a set's genes.</summary>
    public int[] Members(int set) =>
        block.Count == places.Length ? panel.Sets[set] : Array.FindAll(GeneIndex.Translate(panel.Sets[set], places), place => place >= 0);

    public void Dispose() => block.Dispose();
}
