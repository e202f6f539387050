namespace Widemean.Grains.Compute;

internal static class InOrder
{
    /// <summary>Keeps a window of calls under way, and hands over their results in order. The first fault in order is thrown.</summary>
    public static async Task RunAsync<T>(int first, int end, Func<int> window, Func<int, Task<T>> start, Action<int, T> consume, CancellationToken cancellation)
    {
        var running = new Queue<Task<T>>();
        for (var index = first; index < end; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            while (running.Count < window() && index + running.Count < end)
            {
                running.Enqueue(start(index + running.Count));
            }

            consume(index, await running.Dequeue().WaitAsync(cancellation).ConfigureAwait(false));
        }
    }
}
