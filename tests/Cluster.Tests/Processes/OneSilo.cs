namespace Widemean.Cluster.Tests.Processes;

/// <summary>A silo process without Redis that holds the flu example.</summary>
public sealed class OneSilo : IAsyncLifetime, IDisposable
{
    public OneSilo() => Silo = new("--data", Data);

    internal TempFolder Folder { get; } = new();

    internal SiloProcess Silo { get; }

    internal string Data => Folder.PathOf("data");

    public async Task InitializeAsync()
    {
        await Silo.StartAsync(("MaxOpenJobs", 1), ("MaxUploadBytes", 2_000_000), ("AllowedHosts", "proxy.test"));
        await Silo.Http.PutFluAsync();
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        Silo.Dispose();
        Folder.Dispose();
    }
}
