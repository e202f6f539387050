using Widemean.Contracts;
using Widemean.Grains.Compute;
using Widemean.Grains.Datasets;
using Widemean.Grains.Silos;
using Widemean.Numerics;
using Widemean.Numerics.Data;
using Widemean.Numerics.Execution;
using Widemean.Numerics.Genes;

namespace Widemean.Grains.Jobs;

/// <summary>Runs the pieces of one job on grains, taking from its journal those that an earlier run finished.</summary>
internal sealed class GrainRunner(
    string job,
    MatrixShape? shape,
    int ownThreads,
    IGrainFactory grains,
    BlockRouter blocks,
    Dispatcher dispatcher,
    PartJournal journal,
    ClusterMetrics metrics,
    Action<AnalysisProgress> progress) : IPartRunner, IIdSearcher
{
    private const int FewestPagesOfShare = 4;

    public int OwnThreads => ownThreads;

    private MatrixShape Matrix => shape ?? throw new InvalidOperationException("This analysis needs a matrix.");

    public async Task<TResult> ReduceAsync<TResult>(string stage, BlockPass<TResult> pass, CancellationToken cancellation)
    {
        var packet = Packet.Of(pass);
        var runs = BlockRouter.Runs(Matrix);
        var merged = 0;
        TResult total = default!;

        // Each run of blocks already keeps many threads busy, so one run a silo is enough, and one more to cover the gaps.
        await RunStageAsync<TResult>(
            stage,
            runs,
            () => dispatcher.Silos + 1,
            (run, stop) => runs == 1
                ? blocks.ReduceRunAsync(job, Matrix, run, packet, stop)
                : dispatcher.RunAsync(run, silo => grains.On<IMergeGrain>(silo).ReduceAsync(job, Matrix, run, packet, stop), stop),
            result => total = merged++ == 0 ? result : pass.Merge(total, result),
            cancellation);
        return total;
    }

    // The window is wider than the slots, so that one slow part does not idle the silos behind it.
    public Task RunAsync<TResult>(string stage, int count, Func<int, Part<TResult>> partAt, Action<TResult> consume, CancellationToken cancellation)
    {
        var ranges = new Lazy<RangeSender>(() => new(job, Matrix, Packet.Of(partAt(0)), grains));
        return RunStageAsync(stage, count, () => 4 * dispatcher.Slots, StartAsync, consume, cancellation);

        Task<Packet> StartAsync(int index, CancellationToken stop) => dispatcher.RunAsync(index, silo => SendAsync(partAt(index), silo, stop), stop);

        Task<Packet> SendAsync(Part<TResult> part, SiloAddress silo, CancellationToken stop) =>
            part.NeededRows().Length == 0 ? grains.On<IReplicateGrain>(silo).ComputeAsync(job, Packet.Of(part), stop)
            : part is RangedPart<TResult> range ? ranges.Value.ComputeAsync(silo, range.First, range.Count, stop)
            : grains.On<ISetBatchGrain>(silo).ComputeAsync(job, Matrix, Packet.Of(part), stop);
    }

    // Each share carries the whole search, so there is one to a slot at most. That depends on the silos, so the journal cannot keep them.
    public async Task<List<FoundIds>> SearchAsync(IdSearch search, CancellationToken cancellation)
    {
        var (packet, pages) = (Packet.Of(search), PagedIds.Pages(Matrix.Features));
        var shares = new Batches(pages, Math.Max(FewestPagesOfShare, (pages + dispatcher.Slots - 1) / dispatcher.Slots));
        var found = new List<FoundIds>(pages);
        progress(new("Feature ids", 0, shares.Count));
        await InOrder.RunAsync(
            0, shares.Count, () => shares.Count, StartAsync, (_, result) => found.AddRange(result.Open<FoundIds[]>()), cancellation);
        return found;

        Task<Packet> StartAsync(int share) => dispatcher.RunAsync(
            share, silo => grains.On<IIdSearchGrain>(silo).SearchAsync(job, Matrix, packet, shares.First(share), shares.Length(share), cancellation), cancellation);
    }

    private async Task RunStageAsync<TResult>(
        string stage, int count, Func<int> window, Func<int, CancellationToken, Task<Packet>> start, Action<TResult> consume, CancellationToken cancellation)
    {
        var done = 0;
        for (; done < count && await journal.NextStoredAsync() is { } stored; done++)
        {
            cancellation.ThrowIfCancellationRequested();
            consume(stored.Open<TResult>());
            metrics.PartsReused.Add(1);
        }

        progress(new(stage, done, count));
        using var rest = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            await InOrder.RunAsync(done, count, window, index => start(index, rest.Token), Finish, cancellation);
        }
        catch (Exception fault)
        {
            await rest.CancelAsync();
            if (fault is ClusterException known && known.IsUsersFault())
            {
                throw Faults.ForCaller(known);
            }

            throw;
        }

        void Finish(int index, Packet result)
        {
            // Into the journal first, because a merge may overwrite the result.
            journal.Append(result);
            consume(result.Open<TResult>());
            progress(new(stage, index + 1, count));
        }
    }
}
