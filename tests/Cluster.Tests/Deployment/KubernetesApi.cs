using System.Security.Cryptography;

namespace Widemean.Cluster.Tests.Deployment;

/// <summary>A real API server with its etcd on loopback. It checks and stores objects, and nothing runs them.</summary>
internal sealed class KubernetesApi : IDisposable
{
    private const string Token = "a-token-for-tests";

    private readonly TempFolder _folder = new();
    private readonly int _port = Ports.Free(3);
    private Child? _etcd;
    private Child? _server;

    public async Task StartAsync()
    {
        var clients = $"http://127.0.0.1:{_port + 1}";
        var peers = $"http://127.0.0.1:{_port + 2}";
        _etcd = new(
        [
            "etcd", "--data-dir", _folder.PathOf("etcd"), "--listen-client-urls", clients, "--advertise-client-urls", clients,
            "--listen-peer-urls", peers, "--initial-advertise-peer-urls", peers, "--initial-cluster", $"default={peers}",
        ]);
        using var key = RSA.Create(2048);
        var keyFile = _folder.Write("accounts.key", key.ExportRSAPrivateKeyPem());
        _server = new(
        [
            "kube-apiserver", $"--etcd-servers={clients}", "--bind-address=127.0.0.1", $"--secure-port={_port}", $"--cert-dir={_folder.Root}",
            "--advertise-address=127.0.0.1", "--endpoint-reconciler-type=none", "--service-cluster-ip-range=10.0.0.0/24",
            "--service-account-issuer=https://localhost", $"--service-account-key-file={keyFile}", $"--service-account-signing-key-file={keyFile}",
            $"--token-auth-file={_folder.Write("tokens.csv", $"{Token},tester,1,system:masters")}",
        ]);
        await Eventually.GetAsync(
            async () =>
            {
                Assert.False(_server.HasExited, _server.Error);
                await Task.Delay(300);
                return await KubectlAsync("get", "--raw", "/readyz");
            },
            run => run.ExitCode == 0);
    }

    public Task<Run> KubectlAsync(params string[] arguments) => Child.RunAsync(
    [
        "kubectl", $"--kubeconfig={_folder.Write("empty.yaml", "")}", $"--cache-dir={_folder.PathOf("cache")}", $"--server=https://127.0.0.1:{_port}",
        $"--certificate-authority={_folder.PathOf("apiserver.crt")}", $"--token={Token}", .. arguments,
    ]);

    public void Dispose()
    {
        _server?.Dispose();
        _etcd?.Dispose();
        _folder.Dispose();
    }
}
