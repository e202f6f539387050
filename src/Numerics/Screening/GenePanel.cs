using System.Runtime.CompilerServices;
using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Screening;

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
    /// <summary>Prepares each gene once, whatever the number of its sets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PreparedGenes Prepare(ReadOnlyMemory<double>[] rows)
    {
        var (reader, places) = (new RowReader(Recipe), new int[Starts.Length - 1]);
        var block = new PreparedBlock(Recipe.Design, Basis.Of(Recipe.Design), places.Length);
        var probes = new Matrix(1, reader.Width);
        for (var gene = 0; gene < places.Length; gene++)
        {
            var count = Starts[gene + 1] - Starts[gene];
            probes = count > probes.Rows ? new(count, reader.Width) : probes;
            for (var probe = 0; probe < count; probe++)
            {
                var source = Sources[Starts[gene] + probe];
                reader.Read(rows[source].Span, NullMeans is null ? 0 : NullMeans[source], probes.Row(probe));
            }

            if (count > 1)
            {
                CollapseIntoFirst(probes, count);
            }

            places[gene] = block.Add(reader.Observations(probes.Row(0))) == RowStatus.Usable ? block.Count - 1 : -1;
        }

        return new(block, this, places);
    }

    private void CollapseIntoFirst(Matrix probes, int count)
    {
        var values = new double[count];
        for (var sample = 0; sample < probes.Columns; sample++)
        {
            for (var probe = 0; probe < count; probe++)
            {
                values[probe] = probes[probe, sample];
            }

            if (Collapse != Collapse.Mean)
            {
                Array.Sort(values);
            }

            probes[0, sample] = Collapse switch
            {
                Collapse.Max => values[^1],
                Collapse.Median => (values[count / 2] + values[(count - 1) / 2]) / 2,
                _ => Vectors.Sum(values) / count,
            };
        }
    }
}

/// <summary>The genes of a panel, prepared. A gene whose rows vary may still collapse to a constant, and is then in no set.</summary>
internal sealed class PreparedGenes(PreparedBlock block, GenePanel panel, int[] places) : IDisposable
{
    public PreparedBlock Block => block;

    /// <summary>The places in <see cref="Block"/> of a set's genes.</summary>
    public int[] Members(int set) => block.Count == places.Length ? panel.Sets[set] : Array.FindAll(GeneIndex.Translate(panel.Sets[set], places), place => place >= 0);

    /// <summary>Where the set's listing has the gene at a place of the block.</summary>
    public int PositionInSet(int set, int place) => Array.BinarySearch(panel.Sets[set], block.Count == places.Length ? place : Array.IndexOf(places, place));

    public void Dispose() => block.Dispose();
}
