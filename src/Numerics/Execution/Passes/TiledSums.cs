using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Methods;
using Widemean.Numerics.Partials;
using Widemean.Numerics.Preparation;

namespace Widemean.Numerics.Passes;

/// <summary>The sums of a test whose Gram matrices are too large to hold: each of their tiles has a pass of its own.</summary>
internal sealed class TiledSums(Battery battery, MatrixPreparation preparation, MatrixInfo matrix, IPartRunner runner)
{
    /// <summary>A tile takes at most 32 MiB.</summary>
    public int MostOrder { get; init; } = 2048;

    public async Task<BlockSums> RunAsync(CancellationToken cancellation)
    {
        var first = new TestPass(preparation, Array.FindAll(battery.Summands, summand => summand is not GramSummand));
        var (census, others) = await runner.ReduceAsync("Feature blocks", first, cancellation).ConfigureAwait(false);
        preparation.Check(census, matrix);
        var sums = new List<Sums>();
        foreach (var summand in battery.Summands)
        {
            sums.Add(summand is GramSummand gram
                ? await SumAsync(gram, cancellation).ConfigureAwait(false)
                : others[Array.IndexOf(first.Summands, summand)]);
        }

        return new(census, [.. sums]);
    }

    private async Task<TiledGram> SumAsync(GramSummand summand, CancellationToken cancellation)
    {
        var gram = TiledGram.Empty(battery.Basis);
        var tiles = GramTile.Cut(summand, battery.Basis.Tested, MostOrder);
        foreach (var (index, tile) in tiles.Index())
        {
            var stage = FormattableString.Invariant($"Gram matrix, tile {index + 1} of {tiles.Count}");
            var (_, sums) = await runner.ReduceAsync(stage, new TestPass(preparation, [tile]), cancellation).ConfigureAwait(false);
            gram = gram.With(tile, (Totals)sums[0], battery.Basis);
        }

        return gram;
    }
}
