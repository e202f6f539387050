using Widemean.Numerics.Designs;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Partials;

/// <summary>Some rows and columns of a Gram matrix. A tile lies on the diagonal, or wholly below it.</summary>
internal sealed record GramTile(GramSummand Whole, int FirstRow, int Rows, int FirstColumn, int Columns) : Summand<Totals>
{
    public bool IsDiagonal => FirstRow == FirstColumn;

    /// <summary>The tiles of the lower triangle of the first <paramref name="dimension"/> coordinates.</summary>
    public static List<GramTile> Cut(GramSummand whole, int dimension, int mostOrder)
    {
        var count = (dimension + mostOrder - 1) / mostOrder;
        int Edge(int index) => (int)((long)dimension * index / count);
        return
        [
            .. from row in Enumerable.Range(0, count)
               from column in Enumerable.Range(0, row + 1)
               select new GramTile(whole, Edge(row), Edge(row + 1) - Edge(row), Edge(column), Edge(column + 1) - Edge(column)),
        ];
    }

    public override Totals Compute(PreparedBlock block, CancellationToken cancellation)
    {
        var features = Whole.Rows(block);
        var left = features.Columns(FirstRow..(FirstRow + Rows));
        return new(features.Count, (IsDiagonal ? Products.Gram(left) : Products.Cross(left, features.Columns(FirstColumn..(FirstColumn + Columns)))).Values);
    }
}

/// <summary>What is kept of a Gram matrix too large to hold, whose tiles come one after another.</summary>
/// <param name="Features">The features that went into it.</param>
/// <param name="Diagonal">Its diagonal, off the nuisance.</param>
/// <param name="RowSums">For each residual coordinate, the sum of its row within its group's block.</param>
/// <param name="SquaredNorms">For each two groups, the sum of the squared entries of their block.</param>
internal sealed record TiledGram(int Features, double[] Diagonal, double[] RowSums, Matrix SquaredNorms) : Sums(Features)
{
    public static TiledGram Empty(Basis basis) => new(0, new double[basis.Tested], new double[basis.Tested], new(basis.Groups.Length, basis.Groups.Length));

    public static InvalidOperationException NotWhole() => new("Of this Gram matrix only the traces are known.");

    public override Sums Merge(Sums next) => throw new InvalidOperationException("Squares do not add over features; tiles are merged first.");

    /// <summary>Takes in a tile, summed over all features, and its mirror image. It overwrites this one.</summary>
    public TiledGram With(GramTile tile, Totals sums, Basis basis)
    {
        var entries = new Matrix(tile.Rows, tile.Columns, sums.Values);
        for (var row = 0; tile.IsDiagonal && row < tile.Rows; row++)
        {
            Diagonal[tile.FirstRow + row] = entries[row, row];
        }

        var ofColumns = Shares(basis, tile.FirstColumn, tile.Columns);
        foreach (var (group, rows) in Shares(basis, tile.FirstRow, tile.Rows))
        {
            foreach (var (other, columns) in ofColumns)
            {
                var squares = entries.SquaredNorm(rows, columns);
                SquaredNorms[group, other] += squares;
                SquaredNorms[other, group] += tile.IsDiagonal ? 0 : squares;
                for (var row = rows.Start.Value; group == other && row < rows.End.Value; row++)
                {
                    RowSums[tile.FirstRow + row] += Vectors.Sum(entries.Row(row)[columns]);
                    if (!tile.IsDiagonal)
                    {
                        Vectors.AddScaled(entries.Row(row)[columns], 1, RowSums.AsSpan(tile.FirstColumn)[columns]);
                    }
                }
            }
        }

        return this with { Features = sums.Features };
    }

    public double Trace(Range coordinates) => Vectors.Sum(Diagonal.AsSpan(coordinates));

    // The groups that have some of these coordinates, with the places of theirs among them.
    private static List<(int Group, Range Places)> Shares(Basis basis, int first, int count) =>
    [
        .. from index in Enumerable.Range(0, basis.Groups.Length)
           let start = Math.Max(basis.Groups[index].Start.Value - first, 0)
           let end = Math.Min(basis.Groups[index].End.Value - first, count)
           where start < end
           select (index, start..end),
    ];
}

/// <summary>The traces of first and second order, which are all that a <see cref="TiledGram"/> keeps.</summary>
internal sealed class TiledTraces(TiledGram gram, Basis basis) : Traces(basis, gram.Features, gram.Trace(..basis.Effects))
{
    public override Gram Gram => throw TiledGram.NotWhole();

    public override double OfProduct(int i, int j) => gram.SquaredNorms[i, j] / (Df(i) * Df(j));

    public override double OfProduct(int i, int j, int l) => throw TiledGram.NotWhole();

    protected override CovarianceTraces ComputePooled() =>
        CovarianceTraces.Of(Basis.ResidualDf, gram.Trace(Basis.Residuals), Vectors.Sum(gram.SquaredNorms.Values));

    protected override CovarianceTraces ComputeGroup(int group) =>
        CovarianceTraces.Of(Df(group), gram.Trace(Basis.Groups[group]), gram.SquaredNorms[group, group]);

    protected override double[] ComputeSquaredDistances(int group) =>
        SquaredDistances(gram.Diagonal.AsSpan(Basis.Groups[group]), gram.RowSums.AsSpan(Basis.Groups[group]));
}
