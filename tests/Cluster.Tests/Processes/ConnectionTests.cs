using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Widemean.Cluster.Tests.Processes;

public sealed class ConnectionTests(OneSilo node) : IClassFixture<OneSilo>
{
    [Fact]
    public async Task A_port_that_is_no_gateway_is_named_for_what_it_is()
    {
        using var forwarder = new Forwarder(IPEndPoint.Parse(node.Silo.Gateway).Port);

        await Task.WhenAll(
            FailsAsync($"127.0.0.1:{Ports.Free()}", "Nothing answers there"),
            FailsAsync($"127.0.0.1:{node.Silo.HttpPort}", "That is an HTTP port"),
            FailsAsync(node.Silo.Address, "not as a gateway"),
            FailsAsync($"127.0.0.1:{forwarder.Port}", "as behind a forwarder"),
            FailsAsync($"http://127.0.0.1:{Ports.Free()}", "Connection refused"),
            FailsAsync($"{node.Silo.Url}/elsewhere", "No silo of this release"));

        static async Task FailsAsync(string cluster, string phrase)
        {
            var run = await Tool.RunAsync("datasets", "list", "--cluster", cluster);
            Assert.Equal(1, run.ExitCode);
            Assert.Contains(phrase, run.Error, StringComparison.Ordinal);
        }
    }

    [NeedsFact(Needs.Redis)]
    public async Task So_is_that_of_Redis()
    {
        using var cluster = new RedisCluster();
        await cluster.WipeRedisAsync();

        var run = await Tool.RunAsync("datasets", "list", "--cluster", cluster.SiloOptions[^1]);

        Assert.Contains("Another kind of server", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_URL_serves_every_command_through_a_forwarder()
    {
        using var forwarder = new Forwarder(node.Silo.HttpPort);
        string[] cluster = ["--cluster", $"http://127.0.0.1:{forwarder.Port}"];
        string[] screen = ["--where", "hours=77", "--compare", "ill,well", "--sets", Locations.Flu("go_bp.gmt")];
        var local = (await Tool.RunAsync(["screen", .. Tool.Flu, .. screen])).Succeeded();

        Assert.Equal(local, await Tool.RunAsync(["screen", .. Tool.Flu, .. screen, .. cluster]));
        (await Tool.RunAsync(["datasets", "add", "far", .. Tool.Flu, .. cluster])).Succeeded();
        Assert.Equal(local, await Tool.RunAsync(["screen", "dataset:far", .. screen, .. cluster]));

        Assert.Equal(["far", "flu"], (await Tool.RunAsync(["datasets", "list", .. cluster])).Tsv().Select(dataset => dataset["name"]));
        var job = (await Tool.RunAsync(["jobs", "list", "--limit", "1", .. cluster])).Tsv().Single()["id"];
        Assert.Equal(local.Out, (await Tool.RunAsync(["jobs", "show", job, "--result", .. cluster])).Out);
        Assert.Contains("already succeeded", (await Tool.RunAsync(["jobs", "cancel", job, .. cluster])).Error, StringComparison.Ordinal);
        (await Tool.RunAsync(["test", "dataset:far", "--compare", "ill,wel", .. cluster])).Refused("'wel'");
        (await Tool.RunAsync(["datasets", "remove", "far", .. cluster])).Succeeded();
        (await Tool.RunAsync(["datasets", "remove", "far", .. cluster])).Refused("no dataset 'far'");
        await node.Silo.Http.PutAsync($"/v1/client/matrices/{job}/manifest", new StringContent("{")).FailsAsync(HttpStatusCode.BadRequest, "manifest");
    }

    [Theory]
    [InlineData("test", "--group", "no-such-column")]
    [InlineData("screen", "--min-size", "4000", "--max-size", "4001")]
    public async Task Through_a_URL_settings_are_spelt_as_on_the_command_line(string command, params string[] fault)
    {
        string[] sets = command == "screen" ? ["--sets", Locations.Flu("go_bp.gmt"), "--where", "hours=77"] : [];
        string[] arguments = [command, .. Tool.Flu, .. sets, .. fault];
        var local = await Tool.RunAsync(arguments);
        local.Refused(fault[0]);

        Assert.Equal(local, await Tool.RunAsync([.. arguments, "--cluster", node.Silo.Url]));
    }

    [NeedsFact(Needs.Redis)]
    public async Task Chains_with_an_intermediate_work_between_silos_for_clients_and_over_HTTPS()
    {
        using var cluster = new RedisCluster();
        var folder = cluster.Folder;
        using var root = Issue("root", issuer: null, isAuthority: true);
        (string, object) authority = ("CertificateAuthority", folder.Write("root.crt", root.ExportCertificatePem()));
        (string, object) token = ("TokenFile", folder.Write("token", "0123456789abcdef\n"));
        await cluster.StartAsync(2, [.. Chain("silo"), authority, token, ("Https", true)]);
        string[] test = [.. Child.Widemean, "test", .. Tool.FluAt77Hours, "--cluster"];
        var url = $"https://localhost:{cluster.Silos[0].HttpPort}";
        var local = (await Tool.RunAsync(["test", .. Tool.FluAt77Hours])).Succeeded();

        Assert.Equal(local, await RunAsync(cluster.Gateways, [.. Chain("client"), authority]));
        Assert.Equal(local, await RunAsync(url, authority, token));

        (await RunAsync(url, authority)).Refused("token");
        Assert.Contains("certificate", (await RunAsync(url, token)).Error, StringComparison.Ordinal);
        var misnamed = await RunAsync($"https://127.0.0.1:{cluster.Silos[0].HttpPort}", authority, token);
        Assert.Contains("NameMismatch", misnamed.Error, StringComparison.Ordinal);

        Task<Run> RunAsync(string address, params (string Name, object Value)[] settings) =>
            Child.RunAsync([.. test, address], [.. settings.Select(setting => ($"Widemean__{setting.Name}", setting.Value))]);

        // Each side has an intermediate of its own, which the other can know only from the handshake.
        (string, object)[] Chain(string name)
        {
            using var intermediate = Issue($"{name}-issuer", root, isAuthority: true);
            using var leaf = Issue(name, intermediate, isAuthority: false);
            return
            [
                ("Certificate", folder.Write($"{name}.crt", $"{leaf.ExportCertificatePem()}\n{intermediate.ExportCertificatePem()}\n")),
                ("CertificateKey", folder.Write($"{name}.key", leaf.GetECDsaPrivateKey().ExportPkcs8PrivateKeyPem())),
            ];
        }
    }

    private static X509Certificate2 Issue(string name, X509Certificate2? issuer, bool isAuthority)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName("localhost");
        request.CertificateExtensions.Add(names.Build());
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, hasPathLengthConstraint: false, 0, critical: true));
        return issuer is null
            ? request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1))
            : request.Create(issuer, issuer.NotBefore, issuer.NotAfter, RandomNumberGenerator.GetBytes(8)).CopyWithPrivateKey(key);
    }
}
