using Microsoft.Extensions.Hosting;

namespace Widemean.Silo;

/// <summary>Leaves signals to the caller, who passes them on as a cancellation.</summary>
internal sealed class CallersLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
