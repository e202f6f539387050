using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Widemean.Client;

namespace Widemean.Benchmarks.Comparisons;

/// <summary>Silo processes on loopback, with a Redis of their own and the standard matrix stored as <see cref="Dataset"/>.</summary>
internal sealed class LocalCluster : IDisposable
{
    public const string Dataset = "standard";

    private readonly List<Process> _processes = [];
    private readonly DirectoryInfo _data = Directory.CreateTempSubdirectory("widemean-bench-");

    public LocalCluster(params string[] cores)
        : this(cores, [])
    {
    }

    /// <param name="cores">For each silo, the cores that it is pinned to, as taskset lists them.</param>
    /// <param name="settings">Variables of their environment, as <c>NAME=VALUE</c>.</param>
    public LocalCluster(string[] cores, string[] settings)
    {
        var redis = FreePort();
        var gateways = Array.ConvertAll(cores, _ => FreePort());
        Client = new(new WidemeanClientOptions { Gateways = string.Join(',', gateways.Select(port => $"127.0.0.1:{port}")) });
        try
        {
            Start("Ready to accept connections", "redis-server", "--bind", "127.0.0.1", "--port", redis, "--save", "");
            foreach (var (pinned, gateway) in cores.Zip(gateways))
            {
                string[] ports = ["--redis", $"127.0.0.1:{redis}", "--silo-port", FreePort(), "--gateway-port", gateway, "--http-port", FreePort()];
                Start("Ready: gateway", ["env", .. settings, "taskset", "-c", pinned, Timing.Tool, "silo", "--data", _data.FullName, .. ports]);
            }

            using var file = File.OpenRead(Workload.Standard.MatrixFile);
            Client.UploadAsync(Dataset, file).Wait();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public static string AllCores => $"0-{Environment.ProcessorCount - 1}";

    public WidemeanClient Client { get; }

    public void UploadNoise(string name, Workload workload)
    {
        using var file = new FileStream(workload.WriteBinaryNoise(), FileMode.Open, FileAccess.Read, FileShare.None, 1 << 20, FileOptions.DeleteOnClose);
        Client.UploadAsync(name, file).Wait();
    }

    public void Dispose()
    {
        Client.Dispose();
        foreach (var process in Enumerable.Reverse(_processes))
        {
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }

        _data.Delete(recursive: true);
    }

    private static string FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return $"{((IPEndPoint)listener.LocalEndpoint).Port}";
    }

    private void Start(string signOfReadiness, params string[] command)
    {
        var process = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        _processes.Add(process);
        var errors = process.StandardError.ReadToEndAsync();
        string? line;
        do
        {
            line = process.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"{string.Join(' ', command)} did not start: {errors.Result}");
        }
        while (!line.Contains(signOfReadiness, StringComparison.Ordinal));
        _ = process.StandardOutput.ReadToEndAsync();
    }
}
