using System.Globalization;
using Widemean.Contracts;

namespace Widemean.Grains.Memory;

/// <summary>
/// A share of a silo's memory, which work reserves before it allocates. Reservations are granted in order, so a large one is not starved.
/// Small ones pass the line, with some room of their own, and so does one that grows, since it frees nothing until it is done.
/// </summary>
internal sealed class MemoryShare(long capacity, string setting)
{
    private readonly long _small = capacity / 16;
    private readonly Lock _lock = new();
    private readonly List<Claim> _waiting = [];

    public long Capacity => capacity;

    public long Reserved { get; private set; }

    /// <summary>Refuses what could never be granted. <paramref name="subject"/> starts the sentence that says so.</summary>
    public void CheckFits(long bytes, string subject)
    {
        if (bytes > capacity)
        {
            throw new ClusterException(
                ClusterFault.TooLarge, $"{subject} needs {Size(bytes)} of memory or more, over a silo's limit of {Size(capacity)} ({setting}).");
        }
    }

    /// <summary>An empty reservation, which waits up to <paramref name="patience"/> each time that it grows.</summary>
    public Reservation Open(string subject, TimeSpan patience) => new(this, subject, patience);

    private static string Size(long bytes) => string.Create(CultureInfo.InvariantCulture, $"{Math.Ceiling(bytes / (double)(1 << 20)):N0} MiB");

    private void Grant()
    {
        var isFirst = true;
        foreach (var claim in _waiting.ToList())
        {
            var isSmall = claim.Bytes <= _small;
            var isGrowing = claim.Owner.Bytes > _small;
            var limit = capacity + (isSmall ? 2 * _small : isGrowing ? _small : 0);
            var more = Math.Max(0, claim.Bytes - claim.Owner.Bytes);
            if ((isFirst || isSmall || isGrowing) && Reserved + more <= limit)
            {
                _waiting.Remove(claim);
                Reserved += more;
                claim.Owner.Bytes += more;
                claim.Granted.SetResult();
            }
            else
            {
                isFirst = false;
            }
        }

        // Those who wait for one another's memory would all wait in vain, so the last to come is turned away.
        var growing = _waiting.FindAll(claim => claim.Owner.Bytes > _small);
        var held = growing.Sum(claim => claim.Owner.Bytes);
        if (growing.Count > 1 && growing.All(claim => held + claim.Bytes - claim.Owner.Bytes > capacity + _small))
        {
            _waiting.Remove(growing[^1]);
            growing[^1].Granted.SetException(new TimeoutException());
        }
    }

    private async Task ClaimAsync(Reservation owner, long bytes, TimeSpan patience, CancellationToken cancellation)
    {
        var claim = new Claim(owner, bytes, new(TaskCreationOptions.RunContinuationsAsynchronously));
        lock (_lock)
        {
            ObjectDisposedException.ThrowIf(owner.IsClosed, owner);
            _waiting.Add(claim);
            Grant();
        }

        try
        {
            await claim.Granted.Task.WaitAsync(patience, cancellation).ConfigureAwait(false);
        }
        catch (TimeoutException)
        {
            throw new ClusterException(ClusterFault.Busy, $"The silo has no {Size(bytes)} of memory free now ({setting}). Try again later.");
        }
        finally
        {
            lock (_lock)
            {
                _waiting.Remove(claim);
                Grant();
            }
        }
    }

    private void Shrink(Reservation owner, long bytes)
    {
        lock (_lock)
        {
            var less = Math.Max(0, owner.Bytes - bytes);
            Reserved -= less;
            owner.Bytes -= less;
            _waiting.RemoveAll(claim => claim.Owner.IsClosed && claim.Granted.TrySetCanceled());
            Grant();
        }
    }

    internal sealed class Reservation(MemoryShare share, string subject, TimeSpan patience) : IDisposable
    {
        public long Bytes { get; internal set; }

        public bool IsClosed { get; private set; }

        /// <exception cref="ClusterException">It can never fit, or did not within its patience.</exception>
        public Task GrowToAsync(long bytes, CancellationToken cancellation)
        {
            share.CheckFits(bytes, subject);
            return bytes <= Bytes ? Task.CompletedTask : share.ClaimAsync(this, bytes, patience, cancellation);
        }

        public void ShrinkTo(long bytes) => share.Shrink(this, bytes);

        public void Dispose()
        {
            IsClosed = true;
            ShrinkTo(0);
        }
    }

    private sealed record Claim(Reservation Owner, long Bytes, TaskCompletionSource Granted);
}
