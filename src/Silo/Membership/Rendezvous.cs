using Microsoft.Extensions.Hosting;
using Orleans.Clustering.Redis;
using Orleans.Configuration;
using StackExchange.Redis;
using Widemean.Contracts;
using Widemean.Numerics;

namespace Widemean.Silo.Membership;

/// <summary>
/// Where the silos of one store meet in Redis. Beside Orleans' membership table lies a random epoch, which is lost with it,
/// so that silos can tell the table that they joined from a new one under the same key.
/// </summary>
internal sealed class Rendezvous : IAsyncDisposable
{
    private readonly ConnectionMultiplexer _redis;
    private readonly ConfigurationOptions _options;
    private readonly RedisKey _table;
    private readonly RedisKey _epoch;

    private Rendezvous(ConnectionMultiplexer redis, ConfigurationOptions options, string serviceId)
    {
        _redis = redis;
        _options = options;
        _table = RedisClusteringOptions.DefaultCreateRedisKey(new ClusterOptions { ServiceId = serviceId, ClusterId = Wire.ClusterId });

        // The braces keep both keys on one server of a Redis cluster.
        _epoch = $"{{{_table}}}/epoch";
    }

    /// <summary>Fails at once, and plainly, where Orleans would retry for minutes.</summary>
    public static async Task<Rendezvous> ConnectAsync(string connectionString, string serviceId)
    {
        var options = Parse(connectionString);
        options.ReconnectRetryPolicy = new LinearRetry(maxRetryElapsedTimeAllowedMilliseconds: 1000);
        try
        {
            return new(await ConnectionMultiplexer.ConnectAsync(options), options, serviceId);
        }
        catch (RedisException fault)
        {
            var address = EndPointCollection.ToString(options.EndPoints[0]);
            throw new IOException($"Cannot connect to Redis at {address}. Check that it runs, and its password.", fault);
        }
    }

    public void Configure(ISiloBuilder silo) => silo
        .UseRedisClustering(redis =>
        {
            redis.ConfigurationOptions = _options;
            redis.CreateMultiplexer = _ => ShareAsync();
        })
        .UseRedisReminderService(redis =>
        {
            redis.ConfigurationOptions = _options;
            redis.CreateMultiplexer = _ => ShareAsync();
        });

    /// <summary>The epoch of the cluster, which is a new one if Redis knows none.</summary>
    public async Task<string> EnterAsync()
    {
        await _redis.GetDatabase().StringSetAsync(_epoch, Names.NewId(), when: When.NotExists);
        return await EpochAsync() ?? await EnterAsync();
    }

    public async Task<string?> EpochAsync() => await _redis.GetDatabase().StringGetAsync(_epoch, CommandFlags.DemandMaster);

    /// <summary>Makes all silos meet anew, unless they already do.</summary>
    public Task EndAsync(string epoch) => _redis.GetDatabase().ScriptEvaluateAsync(
        "if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('DEL', KEYS[1], KEYS[2]) end", [_epoch, _table], [epoch]);

    public ValueTask DisposeAsync() => _redis.DisposeAsync();

    private static ConfigurationOptions Parse(string text)
    {
        try
        {
            return ConfigurationOptions.Parse(text) is { EndPoints.Count: > 0 } options ? options : throw new ArgumentException("It names no host.");
        }
        catch (ArgumentException fault)
        {
            throw new InputException($"--redis needs HOST:PORT, and may add ,password=... or ,ssl=true. {fault.Message}", fault);
        }
    }

    private Task<(IConnectionMultiplexer Multiplexer, bool IsShared)> ShareAsync() => Task.FromResult<(IConnectionMultiplexer, bool)>((_redis, true));
}
