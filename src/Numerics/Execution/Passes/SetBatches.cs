using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;

namespace Widemean.Numerics.Passes;

/// <summary>Shares gene sets out among parts.</summary>
internal static class SetBatches
{
    // The rows of a matrix on disk are read for a whole batch at once.
    private const long EnoughValues = 1_500_000;

    /// <summary>
    /// Runs work on batches of sets. Where the sets overlap and their genes are few enough to be prepared once, the batches are ranges of
    /// one panel; else each has its own. The results are the same.
    /// </summary>
    /// <param name="stage">The name of the stage.</param>
    /// <param name="genes">The genes of the matrix.</param>
    /// <param name="sets">The genes of each set.</param>
    /// <param name="batches">Consecutive ranges of the sets.</param>
    /// <param name="workOn">Makes the work on a panel, which holds this range of the sets.</param>
    /// <param name="runner">Runs it.</param>
    /// <param name="cancellation">Stops it.</param>
    public static async Task<List<TResult>> RunAsync<TResult>(
        string stage,
        GeneIndex genes,
        int[][] sets,
        List<Range> batches,
        Func<GenePanel, Range, PerSetWork<TResult>> workOn,
        IPartRunner runner,
        CancellationToken cancellation)
    {
        var whole = genes.CanShare && sets.Sum(set => (long)set.Length) >= 2L * genes.UsableGenes
            ? workOn(genes.Panel(sets) with { IsShared = true }, ..)
            : null;
        Part<TResult[]> PartOf(Range batch) => whole is null
            ? workOn(genes.Panel(sets[batch]), batch)
            : new SetRange<TResult>(whole) { First = batch.Start.Value, Count = batch.End.Value - batch.Start.Value };

        var results = new List<TResult>(sets.Length);
        await runner.RunAsync(stage, batches.Count, batch => PartOf(batches[batch]), results.AddRange, cancellation).ConfigureAwait(false);
        return results;
    }

    /// <summary>Cuts sets into batches, each of which ends once it has the fewest sets, and <paramref name="enough"/> work or many values.</summary>
    public static List<Range> Cut(GeneIndex genes, int[][] sets, Func<int, double> workOfSize, double enough, int fewestSets = 1)
    {
        var batches = new List<Range>();
        var (first, work, values) = (0, 0.0, 0L);
        for (var set = 0; set < sets.Length; set++)
        {
            work += workOfSize(sets[set].Length);
            values += (long)sets[set].Length * genes.Samples;
            if (set + 1 == sets.Length || ((work >= enough || values >= EnoughValues) && set + 1 - first >= fewestSets))
            {
                batches.Add(first..(set + 1));
                (first, work, values) = (set + 1, 0, 0);
            }
        }

        return batches;
    }
}
