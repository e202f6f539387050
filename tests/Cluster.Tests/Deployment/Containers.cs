using System.Net;
using System.Text.RegularExpressions;

namespace Widemean.Cluster.Tests.Deployment;

/// <summary>
/// Runs what a manifest says as plain processes. Its folders become temporary ones, its addresses become loopback ones,
/// and a test that runs as root changes to the manifest's user. All else is the manifest's and the Dockerfile's own.
/// </summary>
internal sealed partial class Containers : IDisposable
{
    /// <summary>The user that Microsoft's images name in <c>APP_UID</c>.</summary>
    public const int ImageUser = 1654;

    private readonly List<Child> _running = [];
    private readonly string _network = $"127.{Random.Shared.Next(1, 255)}.{Random.Shared.Next(255)}";
    private readonly int _redisPort = Ports.Free();

    public TempFolder Folder { get; } = new();

    /// <summary>Where make-secrets.sh wrote, under the strictest umask.</summary>
    public string Secrets => Folder.PathOf("deploy/secrets");

    /// <summary>What containers see of that: the same files with the same modes, in a folder that they may enter.</summary>
    private string MountedSecrets => Folder.PathOf("mounted");

    public async Task PrepareAsync()
    {
        const string Script = """
            chmod 755 "$FOLDER"
            mkdir -m 755 "$FOLDER"/{deploy,mounted,app,silo-volume,redis-volume}
            mkdir -m 1777 "$FOLDER/tmp"
            cp deploy/compose.yaml "$FOLDER/deploy"
            cp -R "$TOOL/." "$FOLDER/app"
            chmod -R a+rX "$FOLDER/app"
            (umask 077 && deploy/make-secrets.sh "$FOLDER/deploy/secrets")
            cp -p "$FOLDER"/deploy/secrets/* "$FOLDER/mounted"
            """;
        (await Child.RunAsync(["bash", "-ec", Script], ("FOLDER", Folder.Root), ("TOOL", AppContext.BaseDirectory))).Succeeded();
        var settings = Path.Join(MountedSecrets, "redis.json");
        File.WriteAllText(settings, File.ReadAllText(settings).Replace("redis:6379", $"127.0.0.1:{_redisPort}", StringComparison.Ordinal));
    }

    /// <summary>Gives a volume to a user, as the platform or the image would.</summary>
    public async Task OwnAsync(string volume, int user)
    {
        if (Environment.IsPrivilegedProcess)
        {
            (await Child.RunAsync(["chown", $"{user}:{user}", Folder.PathOf(volume)])).Succeeded();
        }
    }

    public async Task RunToEndAsync(IEnumerable<string> command, int user) =>
        (await Child.RunAsync([.. As(user), .. command.Select(word => Local(word, "silo-volume"))])).Succeeded();

    public async Task<Child> StartRedisAsync(IEnumerable<string> command, int user)
    {
        var redis = new Child([.. As(user), .. command.Select(word => Local(word, "redis-volume")), "--bind", "127.0.0.1", "--port", $"{_redisPort}"]);
        _running.Add(redis);
        await redis.SaysAsync("Ready to accept");
        return redis;
    }

    /// <summary>Starts the image with these arguments, on an address of its own. A variable whose value is null gets that address.</summary>
    public async Task<IPAddress> StartSiloAsync(IEnumerable<string> arguments, Dictionary<string, string?> environment, int user)
    {
        var address = $"{_network}.{_running.Count + 1}";
        var dockerfile = File.ReadAllLines(Path.Join(Locations.Checkout, "deploy", "Dockerfile"));
        var all = dockerfile.Single(line => line.StartsWith("ENV ", StringComparison.Ordinal)).Split(' ')[1..]
            .Select(setting => setting.Split('=')).ToDictionary(setting => setting[0], setting => setting[1]);
        foreach (var (name, value) in environment)
        {
            all[name] = value ?? address;
        }

        Assert.Contains("""ENTRYPOINT ["dotnet", "/app/widemean.dll"]""", dockerfile);
        var silo = new Child(
            [.. As(user), .. Child.Dotnet(Folder.PathOf("app/widemean.dll")), .. arguments.Select(word => Local(word, "silo-volume"))],
            [
                .. all.Select(setting => (setting.Key, setting.Value == "0.0.0.0" ? address : Local(setting.Value, "silo-volume"))),
                ("HOME", Folder.PathOf("no-home")), ("TMPDIR", Folder.PathOf("tmp")),
            ]);
        _running.Add(silo);
        await silo.SaysAsync("Ready");
        return IPAddress.Parse(address);
    }

    public void Dispose()
    {
        _running.ForEach(child => child.Dispose());
        Folder.Dispose();
    }

    private static string[] As(int user) => Environment.IsPrivilegedProcess ? ["setpriv", $"--reuid={user}", $"--regid={user}", "--clear-groups"] : [];

    [GeneratedRegex("/run/secrets|/secrets|/data")]
    private static partial Regex Mounts();

    private string Local(string text, string volume) => Mounts().Replace(text, mount => mount.Value == "/data" ? Folder.PathOf(volume) : MountedSecrets);
}
