using Widemean.Client.Links;
using Widemean.Contracts;

namespace Widemean.Silo.Membership;

/// <summary>The way from the HTTP port to the grains, through whichever silo this process runs at the moment.</summary>
internal sealed class LocalLink(Member member) : GrainLink
{
    public static TimeSpan RetryFor { get; } = TimeSpan.FromMinutes(1);

    public override Task ConnectAsync() => Task.CompletedTask;

    public override Task<T> CallAsync<T>(Func<IGrainFactory, Task<T>> call) => member.Silo.CallAsync(call);

    /// <summary>Calls through the loss of silos.</summary>
    public Task<T> RetryAsync<T>(Func<IGrainFactory, Task<T>> call, CancellationToken cancellation) =>
        Faults.RetryAsync(() => CallAsync(call), RetryFor, cancellation);

    public override ValueTask DisposeAsync() => ValueTask.CompletedTask;
}
