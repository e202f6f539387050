using System.Net;
using System.Text;
using Widemean.Client;
using Widemean.Contracts;
using Widemean.Numerics;
using Widemean.Silo.Http;

namespace Widemean.Cluster.Tests.Processes;

public sealed class LoadTests
{
    [NeedsFact(Needs.Redis)]
    public async Task Fifty_clients_with_five_hundred_jobs_each_get_their_own_results()
    {
        using var cluster = new RedisCluster();
        await cluster.StartAsync(3);

        var results = await Task.WhenAll(Enumerable.Range(0, 50).Select(number => Task.Run(() => RunClientAsync(cluster, number)))).WaitAsync(Eventually.Limit);

        Assert.Equal(500, results.SelectMany(texts => texts).Distinct().Count());
        Assert.Equal(500, (await cluster.Client.ListJobsAsync(1000)).Count(job => job.State == JobState.Succeeded));
    }

    // Each client has its own connection and matrix, and each of its jobs its own null mean. One in five is a .NET client, the rest speak HTTP.
    private static async Task<List<string>> RunClientAsync(RedisCluster cluster, int number)
    {
        var (name, matrix, results) = ($"study-{number}", Studies.Noise(60, 8, seed: number), new List<string>());
        await using var client = number % 5 == 0 ? new WidemeanClient(new WidemeanClientOptions { Gateways = cluster.Gateways }) : null;
        using var http = cluster.Silos[number % 3].NewHttpClient();
        await (client?.UploadMatrixAsync(name, matrix)
            ?? http.PutAsync($"/v1/datasets/{name}", new ByteArrayContent(Studies.Tsv(matrix))).ReadAsync<DatasetInfo>(HttpStatusCode.Created));
        for (var job = 0; job < 10; job++)
        {
            var request = new TestRequest { Comparison = new() { Mean = matrix.FeatureIds.ToDictionary(id => id, _ => job / 10.0) } };
            results.Add(client is null ? await OverHttpAsync(request) : Studies.Text(await client.TestAsync(name, request)));
            Assert.Equal(await Studies.OnThreadsAsync(matrix, request), results[^1]);
        }

        return results;

        async Task<string> OverHttpAsync(TestRequest request)
        {
            var job = await http.PostJobAsync(Encoding.UTF8.GetString(ClusterJson.Write(new NewJob { Dataset = name, Request = request }))).ReadAsync<JobInfo>(HttpStatusCode.Accepted);
            return await http.GetStringAsync($"/v1/jobs/{job.Id}/result?wait=170");
        }
    }
}
