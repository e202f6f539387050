using Widemean.Numerics.Designs;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;
using Widemean.Numerics.Kernels;
using Widemean.Numerics.Passes;

namespace Widemean.Numerics.Enrichment;

/// <summary>
/// The <see cref="BackgroundSketch"/> for so many samples that B cannot be held. Its directions come from passes that multiply by B, and each
/// gene's v'Bv, the mean of (v'w)^2 over all genes w, from tiles of genes. It equals the sketch of B up to rounding, in time linear in the samples.
/// </summary>
/// <param name="index">All genes.</param>
/// <param name="genes">Those of the background, ascending.</param>
/// <param name="moderation">How they are scaled.</param>
/// <param name="basis">Their coordinates.</param>
/// <param name="runner">Runs the passes and tiles.</param>
internal sealed class TiledBackground(GeneIndex index, int[] genes, Moderation moderation, Basis basis, IPartRunner runner)
{
    private const int ValuesOfChunk = 1 << 23;

    private readonly GeneVisitor _visitor = new(index, runner);

    /// <summary>The background, and each gene's v'Ev for the sketch's rest E.</summary>
    public async Task<(SampleBackground Background, double[] AlongRest)> MakeAsync(CancellationToken cancellation)
    {
        var dimensions = basis.Tested;
        var means = await MeanAsync("Background", new SumAndSquares(moderation), cancellation).ConfigureAwait(false);
        var trace = means[^1];
        var space = new KrylovSpace(dimensions, basis.Effects, BackgroundSketch.Rank);
        for (var number = 1; space.Extend() is { } direction; number++)
        {
            var stage = FormattableString.Invariant($"Sketch, direction {number} of {BackgroundSketch.Rank}");
            space.AddImage(await MeanAsync(stage, new ImageOf(moderation, direction), cancellation).ConfigureAwait(false));
        }

        var directions = space.Directions();
        var kept = space.Kept();
        var level = (trace - kept.Trace()) / (dimensions - BackgroundSketch.Rank);
        var excess = kept with { Values = [.. kept.Values] };
        excess.AddToDiagonal(-level);
        var forms = await FormsAsync(cancellation).ConfigureAwait(false);

        // E is B less the level, less the projection of that on the directions; tr B^2 is the mean of v'Bv.
        var centredSquares = (Vectors.Sum(forms) / genes.Length) - (2 * level * trace) + (dimensions * level * level);
        var sketch = new BackgroundSketch(directions, kept, level, Math.Max(0, centredSquares - excess.Inner(excess)));
        var sketched = await _visitor.ListAsync("Sketch", new SketchedForms(moderation, directions, excess, level), cancellation).ConfigureAwait(false);
        Vectors.AddScaled(sketched.Values, -1, forms);
        return (new(moderation, means[..^1], Gram: null, sketch), forms);
    }

    private async Task<double[]> MeanAsync(string stage, VectorSum work, CancellationToken cancellation)
    {
        var sum = await _visitor.ReduceAsync(stage, work, cancellation).ConfigureAwait(false);
        Vectors.Scale(sum, 1.0 / genes.Length, sum);
        return sum;
    }

    // v'Bv for each gene of the index.
    private async Task<double[]> FormsAsync(CancellationToken cancellation)
    {
        int[][] chunks = [.. genes.Chunk(Math.Clamp(ValuesOfChunk / basis.Width, 1, 1024))];
        int[][][] tiles = [.. chunks.SelectMany((chunk, place) => chunks.Take(place).Select(earlier => new[] { earlier, chunk }).Append([chunk]))];
        var forms = new double[index.Names.Count];
        var done = 0;
        await runner.RunAsync(
            "Sketch, tiles of genes",
            tiles.Length,
            tile => new SquaredProducts(index.Panel(tiles[tile]), moderation),
            sums =>
            {
                foreach (var (gene, sum) in tiles[done++].SelectMany(chunk => chunk).Zip(sums))
                {
                    forms[gene] += sum / genes.Length;
                }
            },
            cancellation).ConfigureAwait(false);
        return forms;
    }
}
