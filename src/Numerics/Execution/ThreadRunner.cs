using Widemean.Numerics.Genes;

namespace Widemean.Numerics.Execution;

/// <summary>Runs the pieces of an analysis on this machine's threads.</summary>
internal sealed class ThreadRunner(FeatureMatrix? matrix, int threads, IProgress<AnalysisProgress>? progress = null) : IPartRunner
{
    public int OwnThreads => threads;

    private FeatureMatrix Matrix => matrix ?? throw new InvalidOperationException("This analysis needs a matrix.");

    public async Task<TResult> ReduceAsync<TResult>(string stage, BlockPass<TResult> pass, CancellationToken cancellation)
    {
        var tree = new MergeTree<TResult>(pass.Merge);
        await InOrderAsync(stage, Matrix.Blocks.Count, Compute, tree.Add, cancellation).ConfigureAwait(false);
        return tree.Finish();

        TResult Compute(int index)
        {
            using var lent = Matrix.Lend(index);
            return pass.Compute(lent.Block, index * Matrix.Info.FeaturesPerBlock, cancellation);
        }
    }

    public async Task RunAsync<TResult>(string stage, int count, Func<int, Part<TResult>> partAt, Action<TResult> consume, CancellationToken cancellation)
    {
        Lazy<ReadOnlyMemory<double>[]>? ofRanges = null;
        await InOrderAsync(stage, count, index => Compute(partAt(index)), consume, cancellation).ConfigureAwait(false);
        if (ofRanges is not null)
        {
            SharedGenes.Release(ofRanges.Value);
        }

        TResult Compute(Part<TResult> part) => part.Compute(
            part.NeededRows() is not { Length: > 0 } rows ? []
            : part is RangedPart<TResult> ? LazyInitializer.EnsureInitialized(ref ofRanges, () => new(() => Matrix.Rows(rows))).Value
            : Matrix.Rows(rows),
            cancellation);
    }

    private async Task InOrderAsync<TResult>(string stage, int count, Func<int, TResult> compute, Action<TResult> consume, CancellationToken cancellation)
    {
        // Twice as many parts as threads are under way: enough to keep them busy, few enough to bound waiting results.
        var scheduler = threads > 1 && count > 1 ? new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler : null;
        var running = new Queue<Task<TResult>>();
        progress?.Report(new(stage, 0, count));
        for (var done = 0; done < count; done++)
        {
            cancellation.ThrowIfCancellationRequested();
            while (scheduler is not null && running.Count < 2 * threads && done + running.Count < count)
            {
                var index = done + running.Count;
                running.Enqueue(Task.Factory.StartNew(() => compute(index), cancellation, TaskCreationOptions.RunContinuationsAsynchronously, scheduler));
            }

            consume(scheduler is null ? compute(done) : await running.Dequeue().ConfigureAwait(false));
            progress?.Report(new(stage, done + 1, count));
        }
    }
}
