namespace Widemean.Grains.Compute;

/// <summary>
/// A silo's compute threads. They are its own, so that long arithmetic never starves Orleans' scheduler or membership probes.
/// Jobs take turns part by part, so a small job never waits for all the parts of a large one.
/// </summary>
internal sealed class ComputePool : IDisposable
{
    private readonly object _lock = new();
    private readonly Dictionary<string, Queue<Action>> _waiting = [];
    private readonly Queue<string> _turns = [];
    private long _computed;
    private int _waitingParts;
    private bool _disposed;

    public ComputePool(NodeOptions options, ClusterMetrics metrics)
    {
        metrics.Total("widemean.parts.computed", "Blocks, set batches and replicate ranges computed.", () => Computed);
        metrics.Gauge("widemean.parts.waiting", unit: null, "Parts that wait for a thread.", () => _waitingParts);
        for (var thread = 0; thread < options.Threads; thread++)
        {
            new Thread(Serve) { IsBackground = true, Name = "Widemean compute" }.UnsafeStart();
        }
    }

    public long Computed => Interlocked.Read(ref _computed);

    public Task<T> RunAsync<T>(string job, Func<T> compute, CancellationToken cancellation)
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (_lock)
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            if (!_waiting.TryGetValue(job, out var parts))
            {
                _waiting[job] = parts = [];
                _turns.Enqueue(job);
            }

            parts.Enqueue(Run);
            _waitingParts++;
            Monitor.Pulse(_lock);
        }

        return result.Task;

        void Run()
        {
            try
            {
                cancellation.ThrowIfCancellationRequested();
                var value = compute();
                Interlocked.Increment(ref _computed);
                result.SetResult(value);
            }
            catch (Exception fault)
            {
                result.SetException(fault);
            }
        }
    }

    public void Dispose()
    {
        lock (_lock)
        {
            _disposed = true;
            Monitor.PulseAll(_lock);
        }
    }

    private void Serve()
    {
        while (Next() is { } part)
        {
            part();
        }
    }

    private Action? Next()
    {
        lock (_lock)
        {
            while (_turns.Count == 0 && !_disposed)
            {
                Monitor.Wait(_lock);
            }

            if (!_turns.TryDequeue(out var job))
            {
                return null;
            }

            var parts = _waiting[job];
            if (parts.Count > 1)
            {
                _turns.Enqueue(job);
            }
            else
            {
                _waiting.Remove(job);
            }

            _waitingParts--;
            return parts.Dequeue();
        }
    }
}
