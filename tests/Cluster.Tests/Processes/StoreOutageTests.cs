using System.Net;
using Widemean.Client;
using Widemean.Contracts;

namespace Widemean.Cluster.Tests.Processes;

/// <summary>A restarted SeaweedFS takes minutes to settle, so this test has a server of its own, and waits for it beside the other tests.</summary>
[Collection(nameof(StoreOutageTests))]
public sealed class StoreOutageTests(ObjectStore bucket) : IClassFixture<ObjectStore>, IDisposable
{
    private readonly RedisCluster _cluster = new();

    [NeedsFact(Needs.Redis, Needs.SeaweedFs)]
    public async Task A_job_outwaits_an_object_store_that_is_stopped_and_started_again()
    {
        // With no room for blocks, each part needs the store.
        _cluster.Store = ["--data", await bucket.NewStoreAsync(), "--s3-endpoint", bucket.Endpoint];
        await _cluster.StartAsync(2, ("BlockMemoryBytes", 1));
        await _cluster.Client.UploadMatrixAsync("flu", Studies.Flu);
        var job = await _cluster.Client.UnderWayAsync((await _cluster.Client.SubmitAsync("flu", Studies.LongScreen)).Id);

        await bucket.Server.TerminateAsync();

        await Task.WhenAll(_cluster.Silos.Select(silo => silo.Http.GetAsync("/readyz").FailsAsync(HttpStatusCode.ServiceUnavailable, "")));
        await using var hasty = new WidemeanClient(new WidemeanClientOptions { Gateways = _cluster.Gateways, RetryFor = TimeSpan.FromSeconds(10) });
        var fault = await Assert.ThrowsAsync<ClusterException>(() => hasty.ListDatasetsAsync());
        Assert.StartsWith("The object store does not answer", fault.Message, StringComparison.Ordinal);
        await bucket.StartAsync();
        Assert.Equal(await Studies.LongScreenOnThreads.Value, Studies.Text(await _cluster.Client.WaitAsync(job.Id).WaitAsync(Eventually.Limit)));
        await _cluster.JoinedAsync();
    }

    public void Dispose() => _cluster.Dispose();
}
