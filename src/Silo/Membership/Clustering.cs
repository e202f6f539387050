using System.Net;
using Orleans.Configuration;
using Widemean.Contracts;
using Widemean.Numerics;

namespace Widemean.Silo.Membership;

/// <summary>How silos find and trust one another: one alone needs nothing, several meet in Redis.</summary>
internal sealed class Clustering(SiloSettings settings, string serviceId, Rendezvous? rendezvous, MutualTls? tls)
{
    private readonly IPAddress _advertised = Advertised(settings.OrleansIp());

    public Rendezvous? Rendezvous => rendezvous;

    /// <summary>The service id is part of each key in Redis, so silos with different stores never form one cluster.</summary>
    public static string ServiceIdOf(string storeId) => $"widemean-{storeId}";

    public void Configure(ISiloBuilder silo)
    {
        if (rendezvous is null)
        {
            silo.UseDevelopmentClustering(new IPEndPoint(_advertised, settings.SiloPort)).UseInMemoryReminderService();
        }
        else
        {
            rendezvous.Configure(silo);
            LeavableTable.AddTo(silo.Services);
        }

        silo.Configure<ClusterOptions>(cluster =>
            {
                cluster.ClusterId = Wire.ClusterId;
                cluster.ServiceId = serviceId;
            })
            .Configure<EndpointOptions>(endpoints =>
            {
                endpoints.AdvertisedIPAddress = _advertised;
                endpoints.SiloPort = settings.SiloPort;
                endpoints.GatewayPort = settings.GatewayPort;
                endpoints.SiloListeningEndpoint = new(settings.OrleansIp(), settings.SiloPort);
                endpoints.GatewayListeningEndpoint = settings.GatewayEndPoint();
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

    private static IPAddress Advertised(IPAddress listening) => listening.Equals(IPAddress.Any) || listening.Equals(IPAddress.IPv6Any)
        ? Dns.GetHostAddresses(Dns.GetHostName(), listening.AddressFamily).FirstOrDefault(address => !IPAddress.IsLoopback(address))
            ?? throw new InputException("This machine's name has no address that other silos could call. Give its own address as --address.")
        : listening;
}
