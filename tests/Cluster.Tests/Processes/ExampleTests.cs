using System.Globalization;
using System.Text.Json;

namespace Widemean.Cluster.Tests.Processes;

public sealed class ExampleTests(OneSilo node) : IClassFixture<OneSilo>
{
    [NeedsFact("sh", "curl")]
    public async Task The_manuals_curl_example_prints_the_screen()
    {
        var run = await Child.RunAsync(["sh", "-ec", Example("sh")], ("API", node.Silo.Url));
        Assert.Equal((await Tool.RunAsync(["screen", .. Tool.FluAt77Hours, "--sets", Locations.Flu("go_bp.gmt")])).Succeeded().Out, run.Succeeded().Out);
    }

    [NeedsFact("python3")]
    public async Task The_manuals_python_example_prints_the_p_value()
    {
        var run = await Child.RunAsync(["python3", "-c", Example("python")], ("API", node.Silo.Url));
        Assert.Equal(await LocalPValueAsync(), double.Parse(run.Succeeded().Out, CultureInfo.InvariantCulture));
    }

    [Fact]
    public async Task The_sample_service_answers_from_the_cluster()
    {
        var url = $"http://127.0.0.1:{Ports.Free()}";
        (await Tool.RunAsync(["datasets", "add", "study", .. Tool.Flu, "--cluster", node.Silo.Gateway])).Succeeded();
        using var service = new Child([.. Child.Dotnet("Widemean.ExampleService.dll"), "--urls", url, "--Widemean:Gateways", node.Silo.Gateway]);
        await service.SaysAsync("Application started");

        var answer = await node.Silo.Http.GetAsync($"{url}/studies/study/difference?first=ill&second=well&where=hours=77").ReadAsync<JsonElement>();

        Assert.Equal(await LocalPValueAsync(), answer.GetProperty("pValue").GetDouble());
        await node.Silo.Http.GetAsync($"{url}/studies/study/difference?first=ill&second=wel").FailsAsync(System.Net.HttpStatusCode.BadRequest, "'wel'");
    }

    [Fact]
    public async Task A_second_silo_is_told_what_is_in_its_way()
    {
        var port = Ports.Free(3);
        string[] silo = ["silo", "--silo-port", $"{port}", "--gateway-port", $"{port + 1}"];

        (await Tool.RunAsync([.. silo, "--http-port", $"{port + 2}", "--data", node.Data])).Refused("Another silo uses", "--redis");

        var run = await Tool.RunAsync([.. silo, "--http-port", $"{node.Silo.HttpPort}", "--data", node.Folder.PathOf("other")]);
        Assert.Equal(1, run.ExitCode);
        Assert.StartsWith($"error: Cannot listen on 127.0.0.1:{node.Silo.HttpPort} (--http-port)", run.Error, StringComparison.Ordinal);
    }

    [NeedsFact(Needs.Redis, "bash", "ps")]
    public async Task The_local_cluster_script_starts_and_stops_a_cluster()
    {
        var port = Ports.Free(7);
        (string, object)[] environment =
        [
            ("WIDEMEAN_TOOL", Child.Widemean[1]), ("CLUSTER_DIR", node.Folder.PathOf("local cluster")),
            ("REDIS_PORT", port), ("SILO_PORT", port + 1), ("GATEWAY_PORT", port + 3), ("HTTP_PORT", port + 5),
        ];
        try
        {
            var started = await Child.RunAsync(["bash", "deploy/local-cluster.sh", "2"], environment);
            Assert.Contains($"--cluster 127.0.0.1:{port + 3},127.0.0.1:{port + 4}", started.Succeeded().Out, StringComparison.Ordinal);
            await Eventually.GetAsync(() => node.Silo.Http.GetAsync($"http://127.0.0.1:{port + 6}/v1/silos").ReadAsync<JsonElement>(), silos => silos.GetArrayLength() == 2);
            Assert.Contains("already runs", (await Child.RunAsync(["bash", "deploy/local-cluster.sh", "2"], environment)).Error, StringComparison.Ordinal);
        }
        finally
        {
            (await Child.RunAsync(["bash", "deploy/local-cluster.sh", "stop"], environment)).Succeeded();
        }

        Assert.All(Enumerable.Range(port, 7), used => Assert.True(Ports.IsFree(used)));
    }

    private static string Example(string language) => File.ReadAllText(Path.Join(Locations.Checkout, "docs", "http-api.md")).Split($"```{language}\n")[1].Split("```")[0];

    private static async Task<double> LocalPValueAsync() =>
        (await Tool.RunAsync(["test", .. Tool.FluAt77Hours, "--format", "json"])).Json().GetProperty("results")[0].GetProperty("pValue").GetDouble();
}
