using System.Net;
using System.Text.Json;
using Widemean.Contracts;

namespace Widemean.Cluster.Tests.Deployment;

/// <summary>The files of <c>deploy/</c>, as their own tools read them, and the silos that they describe.</summary>
public sealed class ManifestTests : IDisposable
{
    private const int RedisUser = 999;

    private readonly Containers _containers = new();

    [NeedsFact("docker-compose", Needs.Redis, "openssl", "setpriv")]
    public async Task The_compose_file_is_valid_and_its_silos_work()
    {
        await _containers.PrepareAsync();
        var run = await Child.RunAsync(["docker-compose", "-f", _containers.Folder.PathOf("deploy/compose.yaml"), "config", "--format", "json"]);
        var compose = run.Json();
        Assert.Empty(run.Error);
        Assert.All(compose.GetProperty("secrets").EnumerateObject(), secret => Assert.True(File.Exists(secret.Value.GetProperty("file").GetString())));
        var services = compose.GetProperty("services");
        Assert.All(services.EnumerateObject(), service => Assert.Equal("/data", service.Value.GetProperty("volumes")[0].GetProperty("target").GetString()));

        await _containers.OwnAsync("silo-volume", Containers.ImageUser);
        await AssertWorksAsync(
            Words(services.GetProperty("redis"), "command"),
            ((string[])["front", "worker"]).Select(services.GetProperty).Select(service => (
                Words(service, "command"), service.GetProperty("environment").Deserialize<Dictionary<string, string?>>())),
            Containers.ImageUser,
            probes: ["/readyz"]);
    }

    [NeedsFact("kube-apiserver", "etcd", "kubectl", Needs.Redis, "openssl", "setpriv")]
    public async Task An_API_server_takes_the_manifests_and_their_silos_work()
    {
        await _containers.PrepareAsync();
        var pods = await ApplyAsync();
        var silo = pods["widemean"].GetProperty("containers")[0];
        var environment = silo.GetProperty("env").EnumerateArray().ToDictionary(
            variable => variable.GetProperty("name").GetString(), variable => variable.TryGetProperty("value", out var value) ? value.GetString() : null);
        var init = pods["widemean"].GetProperty("initContainers")[0];

        await _containers.RunToEndAsync(Words(init, "command"), UserOf(init));

        Assert.Equal(RedisUser, UserOf(pods["redis"]));
        await AssertWorksAsync(
            Words(pods["redis"].GetProperty("containers")[0], "args"),
            Enumerable.Repeat((Words(silo, "args"), environment), 2),
            UserOf(pods["widemean"]),
            [.. ((string[])["startupProbe", "livenessProbe", "readinessProbe"]).Select(PathOf)]);

        string PathOf(string probe) => silo.GetProperty(probe).GetProperty("httpGet").GetProperty("path").GetString();
    }

    public void Dispose() => _containers.Dispose();

    private static string[] Words(JsonElement owner, string field) => owner.GetProperty(field).Deserialize<string[]>();

    private static int UserOf(JsonElement owner) => owner.GetProperty("securityContext").GetProperty("runAsUser").GetInt32();

    /// <summary>Gives the pod of each deployment, as the server has stored it.</summary>
    private async Task<Dictionary<string, JsonElement>> ApplyAsync()
    {
        using var api = new KubernetesApi();
        await api.StartAsync();
        (await api.KubectlAsync("create", "namespace", "own")).Succeeded();
        (await api.KubectlAsync("label", "namespace", "own", "pod-security.kubernetes.io/warn=baseline")).Succeeded();
        string[] apply = ["apply", "-n", "own", "--validate=strict", "--warnings-as-errors", "-f"];
        var manifest = File.ReadAllText(Path.Join(Locations.Checkout, "deploy", "kubernetes", "silos.yaml"));
        var misspelt = _containers.Folder.Write("misspelt.yaml", manifest.Replace("readinessProbe", "readynessProbe", StringComparison.Ordinal));
        Assert.Contains("unknown field", (await api.KubectlAsync([.. apply, misspelt, "--dry-run=server"])).Error, StringComparison.Ordinal);

        (await api.KubectlAsync([.. apply, "deploy/kubernetes"])).Succeeded();

        return (await api.KubectlAsync("get", "deployments", "-n", "own", "-o", "json")).Json().GetProperty("items").EnumerateArray().ToDictionary(
            deployment => deployment.GetProperty("metadata").GetProperty("name").GetString(),
            deployment => deployment.GetProperty("spec").GetProperty("template").GetProperty("spec"));
    }

    private async Task AssertWorksAsync(
        string[] redisCommand, IEnumerable<(string[] Arguments, Dictionary<string, string?> Environment)> silos, int user, string[] probes)
    {
        await _containers.OwnAsync("redis-volume", RedisUser);
        var redis = await _containers.StartRedisAsync(redisCommand, RedisUser);
        var started = await Task.WhenAll(silos.Select(silo => _containers.StartSiloAsync(silo.Arguments, silo.Environment, user)));
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new($"http://{started[0]}:8080") };
        await Task.WhenAll(probes.Select(http.GetStringAsync));
        http.DefaultRequestHeaders.Authorization = new("Bearer", File.ReadAllText(Path.Join(_containers.Secrets, "token")).Trim());
        await Eventually.GetAsync(() => http.GetAsync("/v1/silos").ReadAsync<SiloInfo[]>(), all => all.Length == started.Length);
        await http.PutFluAsync();

        var job = await http.PostJobAsync("""{"dataset": "flu", "sampleSheet": "flu", "request": {"kind": "test", "comparison": {"where": ["hours=77"]}}}""")
            .ReadAsync<JobInfo>(HttpStatusCode.Accepted);

        var local = await Tool.RunAsync(["test", .. Tool.Flu, "--where", "hours=77", "--format", "json"]);
        Assert.Equal(local.Succeeded().Out, await http.GetStringAsync($"/v1/jobs/{job.Id}/result?wait=90"));
        (await redis.TerminateAsync()).Succeeded();
        Assert.Contains(Studies.Files(_containers.Folder.Root, "redis-volume"), file => File.ReadAllText(file).Contains("/epoch", StringComparison.Ordinal));
    }
}
