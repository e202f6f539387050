using System.Net;
using System.Text;
using Widemean.Contracts;
using Widemean.Numerics;
using Widemean.Silo.Http;

namespace Widemean.Cluster.Tests.Processes;

public sealed class UpgradeTests : IDisposable
{
    private readonly RedisCluster _cluster = new();

    [NeedsFact(Needs.Redis, "cp")]
    public async Task Silos_that_are_replaced_one_by_one_with_another_build_fail_no_job()
    {
        var next = await BuildNextAsync();
        AnalysisRequest[] requests = [Studies.QuickTest, Studies.LongScreen with { Permutations = 2000 }];
        var expected = await Task.WhenAll(requests.Select(request => Studies.OnThreadsAsync(Studies.Flu, request)));
        await _cluster.StartAsync(3);
        await _cluster.Client.UploadMatrixAsync("flu", Studies.Flu);
        var finished = 0;
        using var done = new CancellationTokenSource();
        var load = Task.WhenAll(Enumerable.Range(0, 4).Select(client => RunJobsAsync(client % requests.Length)));
        var builds = new List<int>();

        foreach (var silo in _cluster.Silos)
        {
            (await silo.Process.TerminateAsync()).Succeeded();
            silo.Tool = next;
            await silo.StartAsync();
            var silos = await Eventually.GetAsync(() => silo.Http.GetAsync("/v1/silos").ReadAsync<SiloInfo[]>(), silos => silos.Length == 3);
            builds.Add(silos.DistinctBy(info => info.Build).Count());
            await AssertAnswersOverHttpAsync(silo, expected[0]);
            var enough = finished + 12;
            await Eventually.TrueAsync(() => finished >= enough || done.IsCancellationRequested);
        }

        await done.CancelAsync();
        await load.WaitAsync(Eventually.Limit);
        Assert.Equal([2, 2, 1], builds);
        Assert.All(await _cluster.Client.ListJobsAsync(10_000), job => Assert.Equal(JobState.Succeeded, job.State));

        async Task RunJobsAsync(int kind)
        {
            try
            {
                while (!done.IsCancellationRequested)
                {
                    Assert.Equal(expected[kind], Studies.Text(await _cluster.Client.RunAsync("flu", requests[kind])));
                    Interlocked.Increment(ref finished);
                    await Task.Delay(100);
                }
            }
            finally
            {
                await done.CancelAsync();
            }
        }
    }

    public void Dispose() => _cluster.Dispose();

    // A silo of the next build writes its new field into each request, which the others cannot read.
    private static async Task AssertAnswersOverHttpAsync(SiloProcess silo, string expected)
    {
        var body = Encoding.UTF8.GetString(ClusterJson.Write(new NewJob { Dataset = "flu", Request = Studies.QuickTest }));
        for (var attempt = 0; attempt < 4; attempt++)
        {
            var job = await silo.Http.PostJobAsync(body).ReadAsync<JobInfo>(HttpStatusCode.Accepted);
            Assert.Equal(expected, await silo.Http.GetStringAsync($"/v1/jobs/{job.Id}/result?wait=170"));
        }
    }

    // The next build has one more field in a request, and its code is compiled in another order, which renumbers the codec's types.
    private async Task<string[]> BuildNextAsync()
    {
        var folder = _cluster.Folder;
        var original = Directory.GetFiles(Path.Join(Locations.Checkout, "src", "Numerics"), "TestRequest.cs", SearchOption.AllDirectories).Single();
        var changed = folder.Write("TestRequest.cs", File.ReadAllText(original).TrimEnd()[..^1] + "public int Later { get; init; } }");
        var targets = folder.Write(
            "next.targets", $"""<Project><ItemGroup><Compile Remove="{original}" /><Compile Include="{changed}" /></ItemGroup></Project>""");
        string[] build = [Child.Widemean[0], "build", "src/Numerics", "-c", "Release", "--disable-build-servers", "-o", folder.PathOf("numerics")];
        var built = await Child.RunAsync([.. build, "--artifacts-path", folder.PathOf("artifacts"), $"-p:CustomAfterMicrosoftCommonTargets={targets}"]);
        Assert.True(built.ExitCode == 0, built.Out);
        (await Child.RunAsync(["cp", "-R", AppContext.BaseDirectory, folder.PathOf("next")])).Succeeded();
        File.Copy(folder.PathOf("numerics/Widemean.Numerics.dll"), folder.PathOf("next/Widemean.Numerics.dll"), overwrite: true);
        return Child.Dotnet(folder.PathOf("next/widemean.dll"));
    }
}
