namespace Widemean.Numerics.Execution;

/// <summary>
/// Runs the pieces of an analysis, on threads or on grains. An analysis makes its calls one after another, and the same
/// request makes the same calls, so a runner may resume a job by running it again and answering from stored results.
/// Where pieces fail, the fault of the first in order is thrown.
/// </summary>
internal interface IPartRunner
{
    /// <summary>How many threads an analysis may use for its own work between the parts.</summary>
    int OwnThreads { get; }

    /// <summary>Computes <paramref name="pass"/> on every block, and merges in the order of <see cref="MergeTree{TResult}"/>.</summary>
    Task<TResult> ReduceAsync<TResult>(string stage, BlockPass<TResult> pass, CancellationToken cancellation);

    /// <summary>
    /// Computes parts 0 to <paramref name="count"/> - 1, few at a time, and hands over their results one by one in that order.
    /// <paramref name="partAt"/> may be called from any thread.
    /// </summary>
    Task RunAsync<TResult>(string stage, int count, Func<int, Part<TResult>> partAt, Action<TResult> consume, CancellationToken cancellation);
}
