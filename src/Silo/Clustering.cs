using System.Net;
using System.Net.Sockets;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using StackExchange.Redis;
using Widemean.Contracts;
using Widemean.Numerics;

namespace Widemean.Silo;

/// <summary>How silos find and trust one another: one alone needs nothing, several meet in Redis.</summary>
internal static class Clustering
{
    public static void Configure(ISiloBuilder silo, SiloSettings settings, string storeId, MutualTls? tls)
    {
        var advertised = Advertised(settings.OrleansIp());
        if (settings.Redis is null)
        {
            silo.UseDevelopmentClustering(new IPEndPoint(advertised, settings.SiloPort)).UseInMemoryReminderService();
        }
        else
        {
            // The service id is part of each key in Redis, so silos with different data directories never form one cluster.
            silo.UseRedisClustering(redis => redis.ConfigurationOptions = RedisOptions(settings.Redis))
                .UseRedisReminderService(redis => redis.ConfigurationOptions = RedisOptions(settings.Redis));
        }

        silo.Configure<ClusterOptions>(cluster => (cluster.ClusterId, cluster.ServiceId) = (Wire.ClusterId, $"widemean-{storeId}"))
            .Configure<EndpointOptions>(endpoints =>
            {
                (endpoints.AdvertisedIPAddress, endpoints.SiloPort, endpoints.GatewayPort) = (advertised, settings.SiloPort, settings.GatewayPort);
                endpoints.SiloListeningEndpoint = new(settings.OrleansIp(), settings.SiloPort);
                endpoints.GatewayListeningEndpoint = new(settings.OrleansIp(), settings.GatewayPort);
            })
            .Configure<ClusterMembershipOptions>(membership =>
            {
                // A new silo waits for the dead of a crashed cluster until their last sign of life is three periods old.
                membership.ProbeTimeout = membership.IAmAliveTablePublishTimeout = settings.ProbeTimeout;
                membership.TableRefreshTimeout = 2 * settings.ProbeTimeout;
            });
        if (tls is not null)
        {
            silo.UseTls(tls.Configure);
        }
    }

    /// <summary>Fails at once, and plainly, where Orleans would retry for minutes.</summary>
    public static async Task CheckAsync(SiloSettings settings)
    {
        CheckFree(settings.OrleansIp(), settings.SiloPort, "--silo-port");
        CheckFree(settings.OrleansIp(), settings.GatewayPort, "--gateway-port");
        CheckFree(settings.HttpIp(), settings.HttpPort, "--http-port");
        if (settings.Redis is not null)
        {
            var options = RedisOptions(settings.Redis);
            try
            {
                await using var redis = await ConnectionMultiplexer.ConnectAsync(options);
            }
            catch (RedisException fault)
            {
                throw new IOException($"Cannot connect to Redis at {EndPointCollection.ToString(options.EndPoints[0])}. Check that it runs, and its password.", fault);
            }
        }
    }

    private static void CheckFree(IPAddress address, int port, string option)
    {
        try
        {
            using var listener = new TcpListener(address, port);
            listener.Start();
        }
        catch (SocketException fault)
        {
            throw new IOException($"Cannot listen on {new IPEndPoint(address, port)} ({option}): {fault.Message}.", fault);
        }
    }

    private static ConfigurationOptions RedisOptions(string text)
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

    private static IPAddress Advertised(IPAddress listening) => listening.Equals(IPAddress.Any) || listening.Equals(IPAddress.IPv6Any)
        ? Dns.GetHostAddresses(Dns.GetHostName(), listening.AddressFamily).FirstOrDefault(address => !IPAddress.IsLoopback(address))
            ?? throw new InputException("This machine's name has no address that other silos could call. Give its own address as --address.")
        : listening;
}
