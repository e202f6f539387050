using System.Runtime.CompilerServices;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Passes;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Enrichment;

/// <summary>Each gene's squared length off the nuisance, then its coordinates along the effects.</summary>
internal sealed record LengthsAndEffects : PerGeneWork
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override Matrix Numbers(PreparedBlock genes)
    {
        var effects = genes.Rows.Columns(..genes.Basis.Effects);
        var numbers = new Matrix(genes.Count, 1 + effects.Width);
        for (var gene = 0; gene < genes.Count; gene++)
        {
            numbers[gene, 0] = Moderation.SquaredLength(genes, gene);
            effects[gene].CopyTo(numbers.Row(gene)[1..]);
        }

        return numbers;
    }
}

/// <summary>The sums of v and of v v' over some genes.</summary>
internal sealed record GeneMoments(double[] First, Matrix Second);

internal sealed record MomentWork(Moderation Moderation) : GeneWork<GeneMoments>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override GeneMoments Compute(PreparedBlock genes, int[] firstRows)
    {
        var rows = Moderation.Rows(genes);
        var sum = new double[rows.Width];
        Vectors.AddRows(rows, weights: null, 1, sum);
        return new(sum, Products.Gram(rows));
    }

    public override GeneMoments Merge(GeneMoments left, GeneMoments right)
    {
        Vectors.AddScaled(right.First, 1, left.First);
        Vectors.AddScaled(right.Second.Values, 1, left.Second.Values);
        return left;
    }
}

/// <summary>Each gene's v'Av, for a symmetric A.</summary>
internal sealed record QuadraticForms(Moderation Moderation, Matrix Symmetric) : PerGeneWork
{
    private const int GenesAtOnce = 384;

    protected override Matrix Numbers(PreparedBlock genes)
    {
        var forms = new Matrix(genes.Count, 1);
        var rows = Moderation.Rows(genes);
        for (var first = 0; first < genes.Count; first += GenesAtOnce)
        {
            var chunk = rows.Slice(first, Math.Min(GenesAtOnce, genes.Count - first)).ToMatrix();
            var images = Products.RowCross(chunk.AsRows(), Symmetric.AsRows());
            for (var gene = 0; gene < chunk.Rows; gene++)
            {
                forms[first + gene, 0] = Vectors.Dot(chunk.Row(gene), images.Row(gene));
            }
        }

        return forms;
    }
}
