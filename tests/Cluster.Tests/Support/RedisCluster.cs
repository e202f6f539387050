using System.Net;
using Widemean.Client;

namespace Widemean.Cluster.Tests.Support;

/// <summary>Silo processes with a Redis server and a data directory of their own.</summary>
internal sealed class RedisCluster : IDisposable
{
    private readonly int _redisPort = Ports.Free();
    private Child? _redis;
    private WidemeanClient? _client;

    public TempFolder Folder { get; } = new();

    public string Data => Folder.PathOf("data");

    public List<SiloProcess> Silos { get; } = [];

    public string Gateways => string.Join(',', Silos.Select(silo => silo.Gateway));

    public WidemeanClient Client => _client ??= new(new WidemeanClientOptions { Gateways = Gateways });

    /// <summary>The options that name another store than the data directory.</summary>
    public string[]? Store { get; set; }

    public string[] SiloOptions => [.. Store ?? ["--data", Data], "--redis", $"127.0.0.1:{_redisPort}"];

    public async Task StartAsync(int silos, params (string Name, object Value)[] settings)
    {
        await WipeRedisAsync();
        Silos.AddRange(Enumerable.Range(0, silos).Select(_ => new SiloProcess(SiloOptions)));
        await Task.WhenAll(Silos.Select(silo => silo.StartAsync(settings)));
    }

    /// <summary>Waits until every silo shares work with all.</summary>
    public Task JoinedAsync() => Task.WhenAll(Silos.Select(async silo =>
    {
        await Eventually.GetAsync(() => silo.StatusAsync("/readyz"), status => status == HttpStatusCode.OK);
        await Eventually.GetAsync(() => silo.MetricAsync("silos"), count => count == Silos.Count);
    }));

    public async Task RedisAsync(params string[] command) => (await Child.RunAsync(["redis-cli", "-p", $"{_redisPort}", .. command])).Succeeded();

    public void StopRedis() => _redis!.Kill();

    /// <summary>Replaces the server by one that has only what it was last told to save.</summary>
    public Task WipeRedisAsync()
    {
        _redis?.Dispose();
        _redis = new([Needs.Redis, "--bind", "127.0.0.1", "--port", $"{_redisPort}", "--dir", Folder.Root, "--save", ""]);
        return _redis.SaysAsync("Ready to accept");
    }

    public void Dispose()
    {
        _client?.Dispose();
        Silos.ForEach(silo => silo.Dispose());
        _redis?.Dispose();
        Folder.Dispose();
    }
}
