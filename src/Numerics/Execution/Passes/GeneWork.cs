using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Passes;

/// <summary>Work on all usable genes. A gene of one row is visited in its block; one of several rows, in a part that fetches them.</summary>
internal abstract record GeneWork<TResult>
{
    /// <summary>Computes the result for some genes, each known by its first row.</summary>
    public abstract TResult Compute(PreparedBlock genes, int[] firstRows);

    /// <summary>Joins two results. It may overwrite and return <paramref name="left"/>.</summary>
    public abstract TResult Merge(TResult left, TResult right);
}

/// <summary>Some genes, with a row of numbers for each.</summary>
internal sealed record GeneChunk(int[] FirstRows, Matrix Numbers);

/// <summary>Work that gives a few numbers for each gene.</summary>
internal abstract record PerGeneWork : GeneWork<GeneChunk[]>
{
    public sealed override GeneChunk[] Compute(PreparedBlock genes, int[] firstRows) => [new(firstRows, Numbers(genes))];

    public sealed override GeneChunk[] Merge(GeneChunk[] left, GeneChunk[] right) => [.. left, .. right];

    protected abstract Matrix Numbers(PreparedBlock genes);
}

/// <summary>Visits the usable ones of <paramref name="OnlyRows"/>, or of all, but for <paramref name="OtherRows"/>, which are not a whole gene each.</summary>
internal sealed record SingleRowPass<TResult>(MatrixPreparation Preparation, int[]? OnlyRows, int[] OtherRows, GeneWork<TResult> Work) : BlockPass<TResult>
{
    public override TResult Compute(FeatureBlock block, int firstFeature, CancellationToken cancellation)
    {
        using var prepared = Preparation.Prepare(block, firstFeature, out var statuses, out _);
        var places = new List<int>(prepared.Count);
        var rows = new List<int>(prepared.Count);
        for (int row = 0, place = 0; row < statuses.Length; place += statuses[row++] == RowStatus.Usable ? 1 : 0)
        {
            if (statuses[row] == RowStatus.Usable && Visits(firstFeature + row))
            {
                places.Add(place);
                rows.Add(firstFeature + row);
            }
        }

        return Work.Compute(prepared.Pick([.. places]), [.. rows]);
    }

    public override TResult Merge(TResult left, TResult right) => Work.Merge(left, right);

    private bool Visits(int row) =>
        (OnlyRows is null || Array.BinarySearch(OnlyRows, row) >= 0) && (OtherRows.Length == 0 || Array.BinarySearch(OtherRows, row) < 0);
}

/// <summary>Visits the genes of a panel.</summary>
internal sealed record CollapsedGenes<TResult>(GenePanel Panel, GeneWork<TResult> Work) : Part<TResult>
{
    public override int[] NeededRows() => Panel.Rows;

    public override TResult Compute(ReadOnlyMemory<double>[] rows, CancellationToken cancellation)
    {
        using var genes = Panel.Prepare(rows);
        return Work.Compute(genes.Block, [.. Enumerable.Range(0, Panel.Genes).Where(genes.IsUsable).Select(Panel.FirstRow)]);
    }
}

/// <summary>Runs <see cref="GeneWork{TResult}"/> on the genes of a matrix.</summary>
internal sealed class GeneVisitor(GeneIndex genes, IPartRunner runner)
{
    private readonly int[] _otherRows = genes.RowsOutsideSingleGenes();
    private readonly int[][] _collapsed = [.. genes.CollapsedGenes().Chunk(FeatureBlock.FeaturesPerBlock(genes.Preparation.Recipe.Design.Columns.Length))];

    public async Task<TResult> ReduceAsync<TResult>(string stage, GeneWork<TResult> work, CancellationToken cancellation)
    {
        var pass = new SingleRowPass<TResult>(genes.Preparation, genes.OnlyRows, _otherRows, work);
        var total = await runner.ReduceAsync(stage, pass, cancellation).ConfigureAwait(false);
        if (_collapsed.Length > 0)
        {
            await runner.RunAsync(
                stage + ", collapsed genes",
                _collapsed.Length,
                batch => new CollapsedGenes<TResult>(genes.Panel([_collapsed[batch]]), work),
                result => total = work.Merge(total, result),
                cancellation).ConfigureAwait(false);
        }

        return total;
    }

    /// <summary>A row of numbers for each gene of the index; zeros for one that is not usable.</summary>
    public async Task<Matrix> ListAsync(string stage, PerGeneWork work, CancellationToken cancellation)
    {
        var chunks = await ReduceAsync(stage, work, cancellation).ConfigureAwait(false);
        var numbers = new Matrix(genes.Names.Count, chunks[0].Numbers.Columns);
        foreach (var (firstRows, ofChunk) in chunks)
        {
            for (var place = 0; place < firstRows.Length; place++)
            {
                ofChunk.Row(place).CopyTo(numbers.Row(genes.GeneOfRow(firstRows[place])));
            }
        }

        return numbers;
    }
}
