using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Passes;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Enrichment;

/// <summary>Work that adds up a vector of each gene.</summary>
internal abstract record VectorSum : GeneWork<double[]>
{
    public sealed override double[] Merge(double[] left, double[] right)
    {
        Vectors.AddScaled(right, 1, left);
        return left;
    }
}

/// <summary>The sum of v, and after it that of |v|^2.</summary>
internal sealed record SumAndSquares(Moderation Moderation) : VectorSum
{
    public override double[] Compute(PreparedBlock genes, int[] firstRows)
    {
        var rows = Moderation.Rows(genes);
        var sums = new double[rows.Width + 1];
        Vectors.AddRows(rows, weights: null, 1, sums);
        for (var gene = 0; gene < rows.Count; gene++)
        {
            sums[^1] += Moderation.SquaredLength(genes, gene) * rows.Scale(gene) * rows.Scale(gene);
        }

        return sums;
    }
}

/// <summary>The sum of v v' times a direction.</summary>
internal sealed record ImageOf(Moderation Moderation, double[] Direction) : VectorSum
{
    public override double[] Compute(PreparedBlock genes, int[] firstRows)
    {
        var rows = Moderation.Rows(genes);
        var image = new double[rows.Width];
        for (var gene = 0; gene < rows.Count; gene++)
        {
            Vectors.AddScaled(rows[gene], Vectors.Dot(rows[gene], Direction) * rows.Scale(gene) * rows.Scale(gene), image);
        }

        return image;
    }
}

/// <summary>Each gene's v'Av, for A = <paramref name="Level"/>, plus <paramref name="Excess"/> in the <paramref name="Directions"/>.</summary>
internal sealed record SketchedForms(Moderation Moderation, Matrix Directions, Matrix Excess, double Level) : PerGeneWork
{
    protected override Matrix Numbers(PreparedBlock genes)
    {
        var rows = Moderation.Rows(genes);
        var forms = new Matrix(genes.Count, 1);
        var along = new double[Directions.Rows];
        for (var gene = 0; gene < rows.Count; gene++)
        {
            for (var direction = 0; direction < along.Length; direction++)
            {
                along[direction] = Vectors.Dot(rows[gene], Directions.Row(direction));
            }

            var form = Level * Moderation.SquaredLength(genes, gene);
            for (var direction = 0; direction < along.Length; direction++)
            {
                form += along[direction] * Vectors.Dot(Excess.Row(direction), along);
            }

            forms[gene, 0] = form * rows.Scale(gene) * rows.Scale(gene);
        }

        return forms;
    }
}

/// <summary>For each gene v of a panel's one or two sets, in turn, the sum of (v'w)^2 over the genes w of the other set, or else of its own.</summary>
internal sealed record SquaredProducts(GenePanel Panel, Moderation Moderation) : Part<double[]>
{
    public override int[] NeededRows() => Panel.Rows;

    public override double[] Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation)
    {
        using var genes = Panel.Prepare(rows);
        var left = Moderation.Rows(genes.Block.Pick(genes.Members(0)));
        var products = Panel.Sets.Length == 1 ? Products.RowGram(left) : Products.RowCross(left, Moderation.Rows(genes.Block.Pick(genes.Members(1))));
        var ofRows = SquaresOfRows(products);
        return Panel.Sets.Length == 1 ? ofRows : [.. ofRows, .. SquaresOfRows(products.Transposed())];
    }

    private static double[] SquaresOfRows(Matrix matrix) => [.. Enumerable.Range(0, matrix.Rows).Select(row => Vectors.Dot(matrix.Row(row), matrix.Row(row)))];
}
