using Orleans.Runtime.Messaging;
using Widemean.Numerics;

namespace Widemean.Contracts;

/// <summary>How faults cross the wire: as a <see cref="ClusterException"/>, which is an <see cref="InputException"/> again at the far end.</summary>
internal static class Faults
{
    /// <summary>Whether the same call may succeed later or elsewhere. A cancellation that the caller did not ask for is a silo stopping.</summary>
    public static bool IsTransient(Exception fault) => fault
        is ClusterException { Fault: ClusterFault.Unavailable }
        or TimeoutException
        or OperationCanceledException
        or ObjectDisposedException
        or (OrleansException and not InvalidMessageFrameException);

    /// <summary>Whether an accepted job should outwait the fault, and not fail with it.</summary>
    public static bool MayPass(Exception fault) => IsTransient(fault) || fault is ClusterException { IsOutage: true };

    public static ClusterException ForWire(Exception fault) => fault switch
    {
        ClusterException known => known,
        InputException { InnerException: ClusterException known } => known,
        InputException => new(ClusterFault.BadInput, fault.Message),
        OutOfMemoryException => new(ClusterFault.Busy, "A silo ran out of memory. Try again later."),
        IOException or UnauthorizedAccessException => new(ClusterFault.Storage, fault.Message),
        _ => new(IsTransient(fault) ? ClusterFault.Unavailable : ClusterFault.Internal, fault.Message),
    };

    public static bool IsUsersFault(this ClusterException fault) =>
        fault.Fault is ClusterFault.BadInput or ClusterFault.NotFound or ClusterFault.Conflict or ClusterFault.TooLarge;

    public static Exception ForCaller(ClusterException fault) => fault.IsUsersFault() ? new InputException(fault.Message, fault) : fault;

    /// <summary>Lets a call without a result pass where one with a result is expected.</summary>
    public static async Task<bool> AsDone(this Task call)
    {
        await call.ConfigureAwait(false);
        return true;
    }

    /// <summary>Repeats an idempotent call through transient faults, until <paramref name="patience"/> has passed since the first.</summary>
    public static async Task<T> RetryAsync<T>(Func<Task<T>> call, TimeSpan patience, CancellationToken cancellation)
    {
        long? firstFault = null;
        for (var pause = 50; ; pause = Math.Min(2 * pause, 1000))
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                return await call().WaitAsync(cancellation).ConfigureAwait(false);
            }
            catch (Exception fault) when (IsTransient(fault) && !cancellation.IsCancellationRequested)
            {
                firstFault ??= TimeProvider.System.GetTimestamp();
                if (TimeProvider.System.GetElapsedTime(firstFault.Value) >= patience)
                {
                    var cause = fault is ClusterException { IsOutage: true } ? fault.Message : "The cluster does not answer.";
                    throw new ClusterException(ClusterFault.Unavailable, cause, fault);
                }
            }

            await Task.Delay(pause, cancellation).ConfigureAwait(false);
        }
    }
}
