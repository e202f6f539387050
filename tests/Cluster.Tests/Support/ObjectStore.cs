using System.Runtime.CompilerServices;
using Amazon.S3;

namespace Widemean.Cluster.Tests.Support;

/// <summary>The tests that share one <see cref="ObjectStore"/>, which is slow to start. They run after all others, not beside them.</summary>
[CollectionDefinition(nameof(ObjectStore), DisableParallelization = true)]
public sealed class SharedObjectStore : ICollectionFixture<ObjectStore>;

/// <summary>A SeaweedFS server on loopback that checks signatures. It starts when a test first asks for a store.</summary>
public sealed class ObjectStore : IDisposable
{
    private const string Bucket = "tests";
    private const string AccessKey = "tester";
    private const string SecretKey = "a-secret-for-tests";

    private readonly TempFolder _folder = new();
    private readonly int _port = Ports.Free(8);
    private Task? _started;

    internal Child Server { get; private set; }

    internal string Endpoint => $"http://127.0.0.1:{_port}";

    /// <summary>The location of an empty store.</summary>
    internal async Task<string> NewStoreAsync()
    {
        await (_started ??= StartAsync());
        return $"s3://{Bucket}/under/{Guid.NewGuid():N}";
    }

    /// <summary>Starts the server, on what it held before if it ran before.</summary>
    internal async Task StartAsync()
    {
        var identities = _folder.Write("s3.json", $$"""
            {"identities": [{"name": "tests", "credentials": [{"accessKey": "{{AccessKey}}", "secretKey": "{{SecretKey}}"}], "actions": ["Admin"]}]}
            """);
        string[] services = ["s3", "master", "volume", "filer"];
        string[] command =
        [
            Needs.SeaweedFs, $"-logdir={_folder.Root}", "server", $"-dir={_folder.Root}", "-ip=127.0.0.1", "-ip.bind=127.0.0.1", "-master.telemetry=false",
            "-master.electionTimeout=1s", "-master.volumeSizeLimitMB=2000", "-volume.max=100", "-volume.minFreeSpace=0", "-volume.preStopSeconds=0",
            "-s3", $"-s3.config={identities}", "-s3.port.iceberg=0",
            $"-s3.localSocket={_folder.PathOf("s3.sock")}", $"-filer.localSocket={_folder.PathOf("filer.sock")}",
            .. services.SelectMany((service, index) => new[] { $"-{service}.port={_port + index}", $"-{service}.port.grpc={_port + 4 + index}" }),
        ];
        Server?.Dispose();

        // A new server holds all writes for ten seconds before it makes a second volume.
        Server = new(command, ("WEED_MASTER_VOLUME_GROWTH_COPY_1", 1));
        await Eventually.GetAsync(TakesWritesAsync, works => works);
    }

    internal AmazonS3Client NewClient() => new(new AmazonS3Config { ServiceURL = Endpoint, ForcePathStyle = true, MaxErrorRetry = 0 });

    public void Dispose()
    {
        Server?.Dispose();
        _folder.Dispose();
    }

    // For this process and all that it starts, so that the SDK looks for credentials nowhere else.
    [ModuleInitializer]
    internal static void UseOwnCredentials()
    {
        foreach (var name in Environment.GetEnvironmentVariables().Keys.Cast<string>().Where(name => name.StartsWith("AWS_", StringComparison.Ordinal)))
        {
            Environment.SetEnvironmentVariable(name, null);
        }

        Environment.SetEnvironmentVariable("AWS_ACCESS_KEY_ID", AccessKey);
        Environment.SetEnvironmentVariable("AWS_SECRET_ACCESS_KEY", SecretKey);
        Environment.SetEnvironmentVariable("AWS_REGION", "us-east-1");
        Environment.SetEnvironmentVariable("AWS_EC2_METADATA_DISABLED", "true");
        Environment.SetEnvironmentVariable("AWS_CONFIG_FILE", Path.Join(AppContext.BaseDirectory, "no-aws-config"));
        Environment.SetEnvironmentVariable("AWS_SHARED_CREDENTIALS_FILE", Path.Join(AppContext.BaseDirectory, "no-aws-credentials"));
        Environment.SetEnvironmentVariable("no_proxy", "127.0.0.1,localhost");
    }

    private async Task<bool> TakesWritesAsync()
    {
        Assert.False(Server.HasExited, Server.Error);
        await Task.Delay(200);
        using var client = NewClient();
        try
        {
            if ((await client.ListBucketsAsync()).Buckets is null or [])
            {
                await client.PutBucketAsync(Bucket);
            }

            await client.PutObjectAsync(new() { BucketName = Bucket, Key = "trial", ContentBody = new('x', 100_000), UseChunkEncoding = false });
            return true;
        }
        catch (Exception fault) when (fault is HttpRequestException or AmazonS3Exception)
        {
            return false;
        }
    }
}
