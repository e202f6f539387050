using Microsoft.Extensions.Logging;
using Widemean.Contracts;
using Widemean.Grains.Silos;

namespace Widemean.Grains.Jobs;

/// <summary>
/// Sends each part of one job to the silo with the most free slots, so a faster silo, or one that has just joined, takes more.
/// A part whose silo fails goes to another.
/// </summary>
internal sealed class Dispatcher(string job, Roster roster, ClusterMetrics metrics, ILogger logger)
{
    private static readonly TimeSpan RestAfterFault = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private readonly Dictionary<SiloAddress, int> _busy = [];
    private readonly PriorityQueue<TaskCompletionSource<SiloAddress>, int> _waiting = new();
    private int _turn = Random.Shared.Next(1 << 16);

    public int Silos => roster.Workers.Count;

    public int Slots => roster.Slots;

    public async Task<Packet> RunAsync(int index, Func<SiloAddress, Task<Packet>> call, CancellationToken cancellation)
    {
        while (true)
        {
            var silo = await TakeSlotAsync(index);
            var rest = Task.CompletedTask;
            try
            {
                cancellation.ThrowIfCancellationRequested();
                return await call(silo);
            }
            catch (Exception fault) when (Faults.IsTransient(fault) && !cancellation.IsCancellationRequested)
            {
                metrics.PartsRetried.Add(1);
                logger.PartRetried(job, silo, fault.GetType().Name);

                // A dead silo fails fast, so it would look idle and draw every part until its death is known.
                rest = Task.Delay(RestAfterFault, cancellation);
            }
            finally
            {
                _ = FreeSlotAsync(silo, rest);
            }
        }
    }

    private Task<SiloAddress> TakeSlotAsync(int index)
    {
        var slot = new TaskCompletionSource<SiloAddress>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (_lock)
        {
            _waiting.Enqueue(slot, index);
            HandOutSlots();
        }

        return slot.Task;
    }

    private async Task FreeSlotAsync(SiloAddress silo, Task after)
    {
        await after.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        lock (_lock)
        {
            _busy[silo]--;
            HandOutSlots();
        }
    }

    private void HandOutSlots()
    {
        var workers = roster.Workers;
        while (_waiting.Count > 0)
        {
            // Ties go round in turn, or jobs of a single part would all meet on the first silo.
            var first = _turn % workers.Count;
            var worker = workers.Skip(first).Concat(workers.Take(first)).MinBy(Load)!;
            if (Load(worker) >= 1)
            {
                return;
            }

            _turn = first + 1;
            _busy[worker.Address] = _busy.GetValueOrDefault(worker.Address) + 1;
            _waiting.Dequeue().SetResult(worker.Address);
        }
    }

    private double Load(Worker worker) => (double)_busy.GetValueOrDefault(worker.Address) / worker.Slots;
}
