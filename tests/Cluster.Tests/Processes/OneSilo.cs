using System.Net;
using Widemean.Contracts;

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
        (await Silo.Http.PutFileAsync("/v1/sample-sheets/flu", Locations.Flu("samples.tsv"))).EnsureSuccessStatusCode();
        (await Silo.Http.PutFileAsync("/v1/gene-sets/go", Locations.Flu("go_bp.gmt"))).EnsureSuccessStatusCode();
        await Silo.Http.PutFileAsync("/v1/datasets/flu", Locations.Flu("expression.tsv")).ReadAsync<DatasetInfo>(HttpStatusCode.Created);
    }

    public Task DisposeAsync() => Task.CompletedTask;

    public void Dispose()
    {
        Silo.Dispose();
        Folder.Dispose();
    }
}
