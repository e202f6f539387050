using System.Net;
using Widemean.Client;
using Widemean.Contracts;

namespace Widemean.Cluster.Tests.Processes;

public sealed class SecurityTests : IDisposable
{
    private readonly RedisCluster _cluster = new();

    [NeedsFact(Needs.Redis, "openssl", "bash", "curl")]
    public async Task Only_callers_with_the_token_or_a_certificate_of_the_authority_get_in()
    {
        var (ours, theirs) = (await SecretsAsync("ours"), await SecretsAsync("theirs"));
        (string, object)[] settings = [("TokenFile", ours("token")), ("Certificate", ours("silo.crt")), ("CertificateKey", ours("silo.key")), ("CertificateAuthority", ours("ca.crt"))];
        await _cluster.StartAsync(2, settings);
        var (http, token) = (_cluster.Silos[0].Http, (await File.ReadAllTextAsync(ours("token"))).Trim());

        foreach (var route in (string[])["/v1/datasets", "/V1/jobs", "/v1/silos", "/metrics"])
        {
            Assert.Equal("Bearer", (await http.GetAsync(route).FailsAsync(HttpStatusCode.Unauthorized, "token")).Headers.WwwAuthenticate.Single().Scheme);
        }

        await http.PutFileAsync("/v1/sample-sheets/flu", Locations.Flu("samples.tsv")).FailsAsync(HttpStatusCode.Unauthorized, "token");
        Assert.Equal("ready\n", await http.GetStringAsync("/readyz"));
        http.DefaultRequestHeaders.Authorization = new("Bearer", token[..^1]);
        await http.GetAsync("/v1/datasets").FailsAsync(HttpStatusCode.Unauthorized, "token");
        _cluster.Silos.ForEach(silo => silo.Http.DefaultRequestHeaders.Authorization = new("Bearer", token));
        await _cluster.JoinedAsync();

        await RefusedAsync(new());
        await RefusedAsync(new() { Certificate = theirs("client.crt"), CertificateKey = theirs("client.key"), CertificateAuthority = ours("ca.crt") });
        await RefusedAsync(new() { Certificate = ours("client.crt"), CertificateKey = ours("client.key"), CertificateAuthority = theirs("ca.crt") });
        var admitted = await Child.RunAsync(
            [.. Child.Widemean, "test", .. Tool.FluAt77Hours, "--cluster", _cluster.Gateways],
            ("Widemean__Certificate", ours("client.crt")),
            ("Widemean__CertificateKey", ours("client.key")),
            ("Widemean__CertificateAuthority", ours("ca.crt")));
        Assert.Equal((await Tool.RunAsync(["test", .. Tool.FluAt77Hours])).Succeeded(), admitted);
        Assert.All(_cluster.Silos, silo => Assert.DoesNotContain(token, silo.Process.Error, StringComparison.Ordinal));

        using var secure = await new SiloProcess("--data", _cluster.Folder.PathOf("other"), "--https").StartAsync(settings);
        string[] curl = ["curl", "-sSf", "--noproxy", "*", "--cacert", ours("ca.crt"), "--resolve", $"localhost:{secure.HttpPort}:127.0.0.1"];
        Assert.Equal("ready\n", (await Child.RunAsync([.. curl, $"https://localhost:{secure.HttpPort}/readyz"])).Succeeded().Out);
    }

    public void Dispose() => _cluster.Dispose();

    private async Task RefusedAsync(WidemeanClientOptions options)
    {
        (options.Gateways, options.RetryFor) = (_cluster.Gateways, TimeSpan.Zero);
        await using var client = new WidemeanClient(options);
        Assert.Equal(ClusterFault.Unavailable, (await Assert.ThrowsAsync<ClusterException>(() => client.ListDatasetsAsync())).Fault);
    }

    private async Task<Func<string, string>> SecretsAsync(string name)
    {
        (await Child.RunAsync(["bash", "deploy/make-secrets.sh", _cluster.Folder.PathOf(name)])).Succeeded();
        return file => Path.Join(_cluster.Folder.PathOf(name), file);
    }
}
